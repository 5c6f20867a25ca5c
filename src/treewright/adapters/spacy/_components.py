"""The names under which pickled pipelines look for the components. The classes are defined elsewhere."""

from treewright.adapters.spacy._heads import HeadMarker
from treewright.adapters.spacy._lifting import Deprojectivizer, Projectivizer

__all__ = ["Deprojectivizer", "HeadMarker", "Projectivizer"]


class _ReadHere(str):
    """Pipelines that the first release pickled name this class."""

    __slots__ = ()
