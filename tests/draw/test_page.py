"""The page is driven in a real browser."""

import os

import pytest
from selenium import webdriver
from selenium.webdriver.common.by import By

from tests.corpora import FIXTURES
from tests.draw.pictures import ARABIC, HOSTILE, flat_sentence
from tests.helpers import penn, program, sentence
from treewright import Sentence, TreewrightError, read
from treewright.draw import to_html

OFFLINE = """--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking
    --disable-component-update --disable-sync --disable-dev-shm-usage --window-size=900,700"""


@pytest.fixture(scope="module")
def browser():
    options = webdriver.ChromeOptions()
    options.binary_location = program("chromium")
    as_root = ["--no-sandbox"] * (hasattr(os, "geteuid") and os.geteuid() == 0)
    for flag in [*OFFLINE.split(), *as_root, "--host-resolver-rules=MAP * ~NOTFOUND"]:
        options.add_argument(flag)
    with webdriver.Chrome(options, webdriver.ChromeService(program("chromedriver"))) as driver:
        yield driver


@pytest.fixture
def visit(browser, tmp_path):
    def show(items):
        (page := tmp_path / "page.html").write_text(to_html(items), encoding="utf-8")
        browser.get(page.as_uri())
        return browser

    return show


def shown(page, selector):
    found = page.find_elements(By.CSS_SELECTOR, selector)
    return [element.get_property("textContent") for element in found]


def point_at(page, word):
    [element] = [one for one in page.find_elements(By.CLASS_NAME, "word") if one.get_property("textContent") == word]
    webdriver.ActionChains(page, duration=0).move_to_element(element).perform()


def test_it_takes_one_item_or_many_and_nothing_else():
    tree = penn("(S (N a) (V b))")
    assert to_html(tree) == to_html(iter([tree]))
    for wrong in ("(N a)", ["(N a)"], None):
        with pytest.raises(TreewrightError, match="expected"):
            to_html(wrong)


@pytest.mark.slow
def test_the_filter_finds_text_ids_and_labels(visit):
    page = visit([*read(FIXTURES / "scripts.conllu")])
    box = page.find_element(By.ID, "filter")
    for typed, ids in [("FÄHRE hat", ["de"]), ("zh", ["zh"]), ("amod", ["ar", "he"]), ("港口", ["zh"]), ("(.*", [])]:
        box.clear()
        box.send_keys(typed)
        assert shown(page, "section:not([hidden]) .id") == ids
        assert shown(page, "#count") == [f"{len(ids)} of 4"]


@pytest.mark.slow
def test_pointing_lights_up_governor_and_dependents(visit):
    page = visit(read(FIXTURES / "sentences.conllu"))
    point_at(page, "expected")
    assert (shown(page, ".governor .word"), shown(page, ".dependent .word")) == (["ferry"], ["that", "nobody"])
    point_at(page, "arrived")
    assert shown(page, ".governor") == []


@pytest.mark.slow
def test_pointing_lights_up_the_head_path(visit):
    page = visit([penn("(S (NP (DT the) (NN:head dog)) (VP:head (V:head ran)))"), penn("(S (NP (N cats)) (V sat))")])
    for word, path in [("dog", "NN NP"), ("the", "DT"), ("ran", "S V VP"), ("cats", "N NP S")]:
        point_at(page, word)
        assert sorted(shown(page, ".path text")) == path.split()


@pytest.mark.slow
def test_wide_pictures_scroll_from_their_first_word(visit):
    page = visit([sentence(range(60)), Sentence(ARABIC.words * 8)])
    sizes = "return [arguments[0].scrollWidth, arguments[0].clientWidth, document.body.scrollWidth]"
    for picture in page.find_elements(By.CLASS_NAME, "picture"):
        whole, window, body = page.execute_script(sizes, picture)
        assert whole > 900 >= body > window
        assert 0 < picture.find_element(By.CLASS_NAME, "word").rect["x"] < 900


@pytest.mark.slow
def test_words_stay_text_and_nothing_is_fetched(visit):
    item = flat_sentence([*HOSTILE, "<img src=x>"])
    item.comments = ["# sent_id = </h2><script>alert(2)</script>"]
    page = visit(item)
    assert shown(page, ".word") == [*HOSTILE, "<img src=x>"]
    assert shown(page, ".id") == ["</h2><script>alert(2)</script>"]
    assert len(shown(page, "script, img, link")) == 1
    assert page.execute_script("return performance.getEntriesByType('resource')") == []
