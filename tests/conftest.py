import os

import pytest
from hypothesis import HealthCheck, settings

import treewright
from tests.corpora import CORPORA, ptb_files, rrg_files, ud_files

settings.register_profile(
    "seeded", derandomize=True, database=None, deadline=None, suppress_health_check=list(HealthCheck)
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def corpora():
    if not (CORPORA / "ud").is_dir():
        reason = f"no corpora in {CORPORA}; set TREEWRIGHT_CORPORA (see docs/architecture.md)"
        (pytest.fail if os.environ.get("CI") else pytest.skip)(reason)
    return CORPORA


@pytest.fixture(scope="session")
def ud(corpora):
    """Shared between tests, as are the two below: copy before changing."""
    return list(treewright.read(ud_files()))


@pytest.fixture(scope="session")
def ptb(corpora):
    return list(treewright.read(ptb_files()))


@pytest.fixture(scope="session")
def rrg(corpora):
    return list(treewright.read(rrg_files()))
