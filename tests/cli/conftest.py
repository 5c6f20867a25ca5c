import os

import pytest


@pytest.fixture
def old(tmp_path):
    """An output file that the test must leave as it was, with nothing beside it."""
    (tmp_path / "out").mkdir()
    path = tmp_path / "out" / "old"
    path.write_text("old", encoding="utf-8")
    yield path
    assert (os.listdir(path.parent), path.read_text(encoding="utf-8")) == (["old"], "old")
