"""The examples that the specification gives, which stand beside the corpora."""

import doctest

import pytest

from tests.corpora import CORPORA


def test_examples():
    path = CORPORA.parent / "spec" / "examples.doctest"
    if not path.exists():
        pytest.skip(f"no {path}")
    result = doctest.testfile(str(path), module_relative=False)
    assert result.attempted > 80
    assert result.failed == 0
