"""Treewright over the objects of other libraries: `nltk`, `conllu` and `spacy`. Import the one you need."""

__all__: list[str] = []
