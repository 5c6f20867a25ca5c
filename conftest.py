"""What pytest leaves out where spaCy is not installed, as under Wine. The fixtures are in tests/conftest.py."""

from importlib.util import find_spec

if find_spec("spacy") is None:
    collect_ignore_glob = [
        "src/treewright/adapters/spacy/*",
        "tests/adapters/*spacy*",
        "tests/benchmarks/*",
        "tests/commands/test_parse*.py",
    ]
