"""In Python, a head that the rules could not judge comes with a warning."""

import pytest

from tests.helpers import penn
from treewright import TreewrightWarning, head_word


@pytest.mark.parametrize("rules", ["collins", "magerman", "yamada", "ud"])
def test_the_other_english_rules_send_a_textbook_tree_to_the_default(rules):
    with pytest.warns(TreewrightWarning, match="the rule set default does"):
        head_word(penn("(S (NP (Det the) (N dog)) (VP (V chased) (NP (Det a) (N cat))))"), rules)


def test_a_word_without_a_tag_beside_a_tagged_one_gives_a_warning():
    with pytest.warns(TreewrightWarning, match="words without a tag"):
        head_word(penn("(S (NP John) (VP saw (NP Mary)))"))


def test_the_warning_names_a_fitting_rule_set_even_beside_an_untagged_word():
    with pytest.warns(TreewrightWarning, match="the rule set german does"):
        head_word(penn("(S (NP (PPER Wir)) (VP heute (NP (NN Boote))))"))
