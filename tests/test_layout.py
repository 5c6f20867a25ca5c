"""The rules of docs/architecture.md that the import check cannot see."""

import ast

import pytest

from tests.corpora import REPOSITORY
from treewright.formats import FORMATS

SOURCE = REPOSITORY / "src" / "treewright"
PACKAGES = {}
for path in SOURCE.rglob("*.py"):
    PACKAGES.setdefault(path.relative_to(SOURCE).parts[0], []).extend(
        ast.walk(ast.parse(path.read_text(encoding="utf-8")))
    )

# Those of named tuples, and spaCy's extensions and saved meta data.
OTHER_LIBRARIES = {"_replace", "_asdict", "_getframe", "_exit", "_", "_meta"}


def is_private(name):
    return name.startswith("_") and not name.startswith("__") and name not in OTHER_LIBRARIES


@pytest.mark.parametrize("package", PACKAGES)
def test_no_package_touches_anothers_private_names(package):
    nodes = PACKAGES[package]
    own = {node.name for node in nodes if isinstance(node, ast.FunctionDef)}
    own |= {node.id for node in nodes if isinstance(node, ast.Name) and isinstance(node.ctx, ast.Store)}
    attributes = [node for node in nodes if isinstance(node, ast.Attribute)]
    own |= {node.attr for node in attributes if ast.unparse(node.value) == "self"}
    imports = [node for node in nodes if isinstance(node, ast.ImportFrom)]
    foreign = [node for node in imports if node.module.split(".")[:2] != ["treewright", package]]
    imported = {alias.name for node in foreign for alias in node.names}
    assert set(filter(is_private, {node.attr for node in attributes} - own | imported)) == set()


@pytest.mark.parametrize("package", sorted(PACKAGES.keys() - {"formats"}))
def test_only_formats_tests_a_formats_name(package):
    comparisons = [node for node in PACKAGES[package] if isinstance(node, ast.Compare | ast.MatchValue)]
    comparisons = [node for node in comparisons if "library_of" not in ast.unparse(node)]  # conllu is one too.
    constants = [part for node in comparisons for part in ast.walk(node) if isinstance(part, ast.Constant)]
    assert [constant.value for constant in constants if constant.value in FORMATS] == []
