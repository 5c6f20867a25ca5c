"""The page of ``compare -o differences.html``, driven in a real browser."""

import pytest
from selenium.webdriver.common.by import By
from selenium.webdriver.support.select import Select

from tests.corpora import FIXTURES
from tests.draw.test_page import browser as browser
from tests.helpers import conll, run
from treewright import commands

GOLD = (
    conll("# sent_id = one", "1 We 2 nsubj", "2 row 0 root", "3 boats 2 obj")
    + conll("# sent_id = two", "1 Stop 0 root")
    + conll("# sent_id = three", "1 Old 2 amod", "2 ferries 3 nsubj", "3 leave 0 root", "4 port 3 obj")
)
SYSTEM = (
    conll("1 We 2 nsubj", "2 row 0 root", "3 boats 2 obl")
    + conll("1 Stop 0 root")
    + conll("1 Old 3 amod", "2 ferries 3 nsubj", "3 leave 0 root", "4 port 2 obj")
)
BLUE = "rgb(11, 92, 173)"
ORANGE = "rgb(209, 73, 11)"


@pytest.fixture
def write_page(tmp_path):
    def write(gold, system, **options):
        (tmp_path / "gold").write_text(gold, encoding="utf-8")
        (tmp_path / "system").write_text(system, encoding="utf-8")
        commands.compare(tmp_path / "gold", tmp_path / "system", tmp_path / "page.html", **options)
        return tmp_path / "page.html"

    return write


@pytest.fixture
def visit(browser, write_page):
    def show(gold, system, **options):
        browser.get(write_page(gold, system, **options).as_uri())
        return browser

    return show


def shown(page, selector):
    return [element.get_property("textContent") for element in page.find_elements(By.CSS_SELECTOR, selector)]


def texts_in_colour(page, colour):
    texts = page.find_elements(By.CSS_SELECTOR, "section:not([hidden]) svg text")
    return {text.get_property("textContent") for text in texts if text.value_of_css_property("fill") == colour}


@pytest.mark.slow
def test_only_the_items_that_differ_are_shown(visit):
    assert shown(visit(GOLD, SYSTEM), "section .id") == ["one", "three"]


@pytest.mark.slow
def test_the_gold_stands_above_the_system(visit):
    page = visit(GOLD, SYSTEM)
    gold = page.find_element(By.CSS_SELECTOR, ".gold svg").rect
    system = page.find_element(By.CSS_SELECTOR, ".system svg").rect
    assert gold["y"] + gold["height"] <= system["y"]


@pytest.mark.slow
def test_the_arcs_that_differ_are_coloured(visit):
    page = visit(GOLD, SYSTEM)
    assert texts_in_colour(page, BLUE) == {"boats", "obj", "Old", "amod", "port"}
    assert texts_in_colour(page, ORANGE) == {"boats", "obl", "Old", "amod", "port", "obj"}
    lines = page.find_elements(By.CSS_SELECTOR, 'section:first-of-type .system path[fill="none"]')
    assert [line.value_of_css_property("stroke") for line in lines].count(ORANGE) == 1


@pytest.mark.slow
@pytest.mark.parametrize("options", [{}, {"evalb": FIXTURES / "evalb.prm"}])
def test_the_phrases_that_differ_are_coloured(visit, options):
    page = visit("(S (NP (N a) (N b)) (VP (V c)))", "(S (N a) (XP (N b) (VP (V c))))", **options)
    assert (texts_in_colour(page, BLUE), texts_in_colour(page, ORANGE)) == ({"NP"}, {"XP"})


@pytest.mark.slow
@pytest.mark.parametrize(("relation", "ids"), [("obj", ["one", "three"]), ("obl", ["one"]), ("amod", ["three"])])
def test_the_menu_finds_a_relation_on_either_side(visit, relation, ids):
    page = visit(GOLD, SYSTEM)
    Select(page.find_element(By.ID, "label")).select_by_value(relation)
    assert shown(page, "section:not([hidden]) .id") == ids
    assert shown(page, "#count") == [f"{len(ids)} of 2 items that differ"]


@pytest.mark.slow
def test_only_the_chosen_relation_stays_coloured_and_listed(visit):
    page = visit(GOLD, SYSTEM)
    Select(page.find_element(By.ID, "label")).select_by_value("amod")
    assert texts_in_colour(page, ORANGE) == {"Old", "amod"}
    assert shown(page, "tr:not([hidden]) td") == ["1 Old", "gold: amod of 2 ferries", "system: amod of 3 leave"]


@pytest.mark.slow
def test_the_box_finds_text(visit):
    page = visit(GOLD, SYSTEM)
    page.find_element(By.ID, "filter").send_keys("FERRIES l")
    assert shown(page, "section:not([hidden]) .id") == ["three"]


@pytest.mark.slow
def test_a_sentence_that_the_system_splits_is_shown_with_both_halves(visit):
    page = visit(conll("1 Go 0 root", "2 on 1 advmod"), conll("1 Go 0 root") + conll("1 on 0 root"))
    assert shown(page, "figcaption") == ["Gold", "System", "System"]


@pytest.mark.slow
def test_markup_in_words_and_labels_stays_text(visit):
    label = '"><b>&amp;'
    page = visit(conll("1 </svg><b> 0 root"), conll(f"1 </svg><b> 0 {label}"))
    Select(page.find_element(By.ID, "label")).select_by_index(1)
    assert texts_in_colour(page, ORANGE) == {"</svg><b>", label}
    assert shown(page, "b") == []


def test_the_page_refers_to_nothing_outside_itself(write_page):
    page = write_page(GOLD, SYSTEM).read_text(encoding="utf-8")
    assert [reference for reference in ("src=", "href=", "url(", "@import") if reference in page] == []


def test_the_page_has_the_scores(write_page):
    assert "UAS:                      75.00" in write_page(GOLD, SYSTEM).read_text(encoding="utf-8")


def test_a_page_without_differences_says_so(write_page):
    assert "agrees with the gold standard" in write_page(GOLD, GOLD).read_text(encoding="utf-8")


def test_an_item_that_is_too_large_to_draw_is_still_listed(write_page):
    words = "(N a) " * 10_001
    page = write_page(f"(S (NP {words}))", f"(S {words})").read_text(encoding="utf-8")
    assert "Not drawn" in page
    assert "1-10001" in page


@pytest.mark.parametrize(("flags", "said"), [(["page.html", "--json"], "no effect"), (["page.svg"], ".html")])
def test_other_pictures_and_json_on_a_page_are_wrong_usage(tmp_path, flags, said):
    gold = FIXTURES / "sentences.conllu"
    assert said in run("compare", gold, gold, "-o", *flags, cwd=tmp_path, status=2).err
