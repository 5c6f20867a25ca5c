"""Names. A personal or foreign name is flat under its first word. One that ends in a common noun is a compound.

Vice President Ann Lee Jr.     nmod:desc(Ann, President)  flat(Ann, Lee)  nmod:desc(Ann, Jr.)
Tidewell Research Inc.         compound(Research, Tidewell)  nmod:desc(Research, Inc.)
"""

import re

from treewright.convert.ud._inflection import uninflected
from treewright.convert.ud._lemmas import NAME_PARTICLES
from treewright.convert.ud._lexicon import lexicon
from treewright.convert.ud._parts import NAME_TAGS, Part, Token, words_of

SUFFIXES = words_of("inc. inc ltd. ltd llc plc l.p. n.v. s.a. ag gmbh jr. jr sr. sr esq.")

_COMPANIES = words_of("corp. corp co. co cos. bros.")
# The lexicon's given names include nicknames and titles. Of those that are also common words, these are real.
_COMMON_GIVEN_NAMES = words_of("Bill Bob Chuck Don Frank Grace Grant Guy Herb Jimmy John Ken Mark Ray Rob Rose Will")
_IN_TITLE = words_of("JJ NN NNP")
_INITIAL = re.compile(r"[A-Z]\.?|(?!U\.)([A-Z]\.){2}")


def group_signs(phrase: Part, children: list[Part]) -> None:
    """Signs that end a name, as in *A+* and *Shh -/-*, are part of it."""
    start = len(children)
    while start > 1 and children[start - 1].cat == "SYM":
        start -= 1
    for sign in children[start:]:
        sign.depend_on(children[start - 1], "flat", "name")


def group_names(phrase: Part, children: list[Part]) -> None:
    end = len(children)
    while end > 0:
        start = end
        while start > 0 and _goes_on_with_name(children, start - 1, end):
            start -= 1
        if start < end:
            _group_name(children[:start], children[start:end])
            end = start
        else:
            end -= 1


def _goes_on_with_name(children: list[Part], at: int, end: int) -> bool:
    child = children[at]
    if child.cat not in NAME_TAGS or not child.is_word or child.head.governor is not None:
        return False
    if at + 1 == end:
        return True
    following = children[at + 1]
    if following.before == "-":
        return child.head.lower in NAME_PARTICLES
    return not following.before or (following.before == "," and following.head.lower in SUFFIXES)


def _group_name(before: list[Part], words: list[Part]) -> None:
    suffixes = []
    while len(words) > 1 and words[-1].head.lower in SUFFIXES:
        suffixes.append(words.pop())
    start = _start_after_title(words)
    name = words[start:]
    has_article = any(child.cat == "DT" for child in before)
    if _is_flat(name, has_title=start > 0, has_article=has_article):
        head = _flatten(name)
        if start > 0:
            _attach_title(words[:start], head)
        elif before and _is_bare_title(before) and not head.before:
            _attach_title(_title_with_modifiers(before), head)
    else:
        head = words[-1]
        _group_compound(words)
    for suffix in suffixes:
        suffix.depend_on(head, "nmod:desc", "name")


def _start_after_title(words: list[Part]) -> int:
    for at in range(len(words) - 1, 0, -1):
        follows_given_name = at > 1 and _is_given_name(words[at - 2].head)
        if _is_title(words[at - 1].head, words[at].head) and not follows_given_name:
            return at
    return 0


def _is_title(word: Token, following: Token) -> bool:
    """*General* is one before a person's name, but not in *General Electric*."""
    if _is_abbreviated_title(word):
        return True
    if _is_given_name(word) or (word.kind != "title" and word.sense != "person"):
        return False
    if _is_given_name(following):
        return True
    return word.kind == "title" and following.tag == "NNP" and _may_be_surname(following)


def _is_bare_title(before: list[Part]) -> bool:
    """As in "NASA administrator Ann Lee", with no determiner."""
    title = before[-1]
    is_person = title.head.sense == "person" or title.head.kind == "title"
    return is_person and title.cat in ("NN", "NNP") and before[0].cat not in ("DT", "PRP$", "NP")


def _title_with_modifiers(before: list[Part]) -> list[Part]:
    start = len(before) - 1
    while start > 0 and before[start - 1].cat in _IN_TITLE and before[start - 1].head.governor is None:
        start -= 1
    return before[start:]


def _is_given_name(word: Token) -> bool:
    name = word.lower.capitalize()
    words = lexicon()
    return name in words.given_names and (name in _COMMON_GIVEN_NAMES or words.frequency(word.lower) <= 2)


def _is_common(word: Token) -> bool:
    if word.lower in _COMPANIES or word.kind == "place":
        return True
    return word.sense.islower() or lexicon().frequency(word.key) > 2 or _is_plural(word)


def _is_plural(word: Token) -> bool:
    """The treebank often tags *Industries* in a name as a singular."""
    if not word.lower.endswith("s") or word.sense in ("Person", "Location"):
        return False
    singular = uninflected(word.lower, "NNS")
    return singular != word.lower and lexicon().nouns.frequency(singular) > 1


def _may_be_surname(word: Token) -> bool:
    return not _is_common(word) or lexicon().nouns.classes.get(word.lower.capitalize()) == "person"


def _is_initial(word: Token) -> bool:
    return bool(_INITIAL.fullmatch(word.form))


def _is_flat(name: list[Part], has_title: bool = False, has_article: bool = False) -> bool:
    words = [part.head for part in name]
    first = words[0]
    last = words[-1]
    if last.kind in ("place", "title") or last.lower in _COMPANIES:
        return False
    if len(words) == 1:
        return has_title or _is_given_name(first)
    if first.lower in NAME_PARTICLES or any(map(_is_initial, words[1:-1])):
        return True
    if has_title and len(words) == 2:
        return True
    if has_title or _is_given_name(first) or _is_initial(first):
        if _may_be_surname(last):
            return True
        # Many surnames are common nouns, such as "Price", but few are long ones or plurals.
        is_like_surname = len(last.form) < 7 and last.sense != "group" and not _is_plural(last)
        return is_like_surname and len(words) == 2 and not has_article and not _is_initial(first)
    if first.kind in ("adjective", "capitals") or _is_common(first):
        return False
    return not _is_common(last) or (_may_be_surname(last) and not has_article and len(words) == 2)


def _flatten(name: list[Part]) -> Part:
    for word in name[1:]:
        word.depend_on(name[0], "flat", "name")
    return name[0]


def _attach_title(words: list[Part], name: Part) -> None:
    while len(words) > 1 and _is_abbreviated_title(words[0].head):  # As in "Lt. Gen."
        words.pop(0).depend_on(name, "nmod:desc", "name")
    _group_compound(words)
    words[-1].depend_on(name, "nmod:desc", "name")


def _is_abbreviated_title(word: Token) -> bool:
    return word.kind == "title" and word.form.endswith(".")


def _group_compound(words: list[Part]) -> None:
    """The last word heads. Two words before it belong together if they are a person's name or in the lexicon."""
    head = words[-1]
    modifiers = words[:-1]
    if len(modifiers) == 2 and _belong_together(modifiers[0].head, modifiers[1].head, head.head):
        modifiers[0].depend_on(modifiers[1], premodifier_in_name(modifiers[0].head), "name")
        del modifiers[0]
    while modifiers:
        word = modifiers.pop()
        if modifiers and _is_abbreviated_title(modifiers[-1].head):
            modifiers.pop().depend_on(word, "nmod:desc", "name")
        elif modifiers and _is_given_name(modifiers[-1].head) and not _is_common(word.head):
            word = _flatten([modifiers.pop(), word])
        elif modifiers and f"{modifiers[-1].head.lower}_{word.head.lower}" in lexicon().collocations:
            pair = [modifiers.pop(), word]
            if _is_flat(pair):
                word = _flatten(pair)
            else:
                pair[0].depend_on(word, premodifier_in_name(pair[0].head), "name")
        if _is_abbreviated_title(word.head):  # As in "Mr. President".
            word.depend_on(head, "nmod:desc", "name")
        else:
            word.depend_on(head, premodifier_in_name(word.head), "name")


def _belong_together(first: Token, second: Token, head: Token) -> bool:
    """In *Digital Humanities Clinic*, an adjective modifies the common noun next to it."""
    is_pair_with_head = f"{second.lower}_{head.key}" in lexicon().collocations
    return first.kind == "adjective" and second.kind != "adjective" and _is_common(second) and not is_pair_with_head


def premodifier_in_name(word: Token) -> str:
    is_direction = word.lower in ("north", "south", "east", "west")
    is_adjective = word.tag == "JJ" or (word.kind == "adjective" and not is_direction and not word.dependents)
    return "amod" if is_adjective else "compound"
