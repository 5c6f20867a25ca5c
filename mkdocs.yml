site_name: Treewright
use_directory_urls: false  # So that the built site opens from a folder.
theme:
  name: readthedocs
  highlightjs: false
extra_css: [site.css]
hooks: [docs/hooks.py]
exclude_docs: |
  hooks.py
  __pycache__/
  pictures/redraw
validation:
  anchors: warn
  omitted_files: warn
  unrecognized_links: warn
markdown_extensions:
  - pymdownx.highlight: {noclasses: true}
  - pymdownx.superfences
  - toc: {permalink: true, toc_depth: 3}
plugins:
  - search
  - mkdocstrings:
      handlers:
        python:
          paths: [src]
          options:
            extensions: [unpack_typeddict, docs/hooks.py:ForReaders]
            heading_level: 3
            filters: public
            separate_signature: true
            show_signature_annotations: true
            line_length: 100
            merge_init_into_class: true
            show_if_no_docstring: true
            show_root_toc_entry: false
            show_source: false
nav:
  - index.md
  - Guides:
      - guides/raw-text.md
      - guides/penn-to-ud.md
      - guides/lexicalized-pcfg.md
      - guides/parser-training.md
      - guides/tiger.md
      - guides/rrg-figure.md
      - guides/paper-picture.md
  - Reference:
      - command-line.md
      - formats.md
      - spacy.md
      - nltk.md
      - conllu.md
      - trees.md
      - heads.md
      - conversion.md
      - phrases.md
      - ud.md
      - pseudo-projectivity.md
      - rrg.md
      - drawing.md
      - scoring.md
      - api.md
  - Background:
      - which-tool.md
      - glossary.md
      - performance.md
      - stored-formats.md
      - corpora.md
      - architecture.md
      - extending.md
