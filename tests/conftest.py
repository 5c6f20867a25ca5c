import os

import pytest
from hypothesis import HealthCheck, settings

import treewright
from tests.corpora import find_pipeline, lacking, ptb_files, rrg_files, ud_files


def pytest_addoption(parser):
    parser.addoption("--slow", action="store_true", help="run the slow tests too, and the property tests at length")


def pytest_configure(config):
    settings.register_profile(
        "seeded",
        derandomize=True,
        database=None,
        deadline=None,
        suppress_health_check=list(HealthCheck),
        max_examples=100 if config.getoption("--slow") else 20,
    )
    settings.load_profile("seeded")


def pytest_runtest_setup(item):
    if item.get_closest_marker("slow") and not item.config.getoption("--slow"):
        pytest.skip("it is slow; --slow runs it")


@pytest.fixture(scope="session")
def ud():
    """Shared between tests, as are the two below: copy before changing."""
    return list(treewright.read(ud_files()))


@pytest.fixture(scope="session")
def ptb():
    return list(treewright.read(ptb_files()))


@pytest.fixture(scope="session")
def rrg():
    return list(treewright.read(rrg_files()))


def trained_pipeline(name):
    pytest.importorskip("spacy")
    reason = f"the spaCy pipeline {name} is neither installed nor under TREEWRIGHT_MODELS (see docs/architecture.md)"
    # The oldest spaCy that is tested warns that the pipelines are newer. Commands in tests must not show that.
    os.environ["PYTHONWARNINGS"] = "ignore:[W095]"
    return find_pipeline(name) or lacking(reason)


@pytest.fixture(scope="session")
def english_model():
    return trained_pipeline("en_core_web_sm")


@pytest.fixture(scope="session")
def german_model():
    return trained_pipeline("de_core_news_sm")
