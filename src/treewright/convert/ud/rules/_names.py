"""Names. A personal or foreign name is flat under its first word. One that ends in a common noun is a compound.

Vice President Ann Lee Jr.     nmod:desc(Ann, President)  flat(Ann, Lee)  nmod:desc(Ann, Jr.)
Tidewell Research Inc.         compound(Research, Tidewell)  nmod:desc(Research, Inc.)
"""

import re

from treewright.convert.ud._constituents import Constituent, first_of
from treewright.convert.ud._lemmas import NAME_PARTICLES, uninflected
from treewright.convert.ud._lexicon import is_collocation, lexicon
from treewright.convert.ud._tags import NAME_TAGS, set_of
from treewright.convert.ud._tokens import Token

NAME_SUFFIXES = set_of("inc. inc ltd. ltd llc plc l.p. n.v. s.a. ag gmbh jr. jr sr. sr esq.")

_WORDS_FOR_COMPANY = set_of("corp. corp co. co cos. bros.")
# The lexicon's given names include nicknames and titles. Of those that are also common words, these are real.
_COMMON_GIVEN_NAMES = set_of("Bill Bob Chuck Don Frank Grace Grant Guy Herb Jimmy John Ken Mark Ray Rob Rose Will")
_MODIFIERS_OF_TITLES = set_of("JJ NN NNP")
_INITIALS = re.compile(r"[A-Z]\.?|(?!U\.)([A-Z]\.){2}")


def attach_final_symbols(phrase: Constituent, children: list[Constituent]) -> None:
    """Symbols at the end of a noun phrase are part of the name before them.

    A +     flat(A, +)
    """
    start = len(children)
    while start > 1 and children[start - 1].cat == "SYM":
        start -= 1
    for symbol in children[start:]:
        symbol.attach_to(children[start - 1], "flat", "name")


def attach_names(phrase: Constituent, children: list[Constituent]) -> None:
    """Each unbroken run of proper nouns is one name, which may have a title before it and a suffix after it."""
    end = len(children)
    while end > 0:
        if not _is_open_proper_noun(children[end - 1]):
            end -= 1
            continue
        start = end - 1
        while start > 0 and _are_in_one_name(children[start - 1], children[start]):
            start -= 1
        _attach_name(children[start:end], before=children[:start])
        end = start


def _is_open_proper_noun(child: Constituent) -> bool:
    return child.cat in NAME_TAGS and child.is_word and not child.is_attached


def _are_in_one_name(left: Constituent, right: Constituent) -> bool:
    if not _is_open_proper_noun(left):
        return False
    if right.punct_before == "-":  # al-Rashid
        return left.head.lower in NAME_PARTICLES
    if right.punct_before == ",":  # Tidewell, Inc.
        return right.head.lower in NAME_SUFFIXES
    return not right.punct_before


def _attach_name(words: list[Constituent], before: list[Constituent]) -> None:
    """Attach the words of one name. ``before`` has the children of the phrase that precede them."""
    suffixes = []
    while len(words) > 1 and words[-1].head.lower in NAME_SUFFIXES:
        suffixes.append(words.pop())
    title_length = _length_of_title(words)
    title = words[:title_length]
    name = words[title_length:]
    has_article = first_of(before, ["DT"]) is not None

    if _is_flat(name, has_title=bool(title), has_article=has_article):
        head = _attach_flat(name)
        if not title and not head.punct_before:
            title = _title_of_common_nouns(before)
        if title:
            _attach_title(title, head)
    else:
        head = words[-1]
        _attach_compound(words)
    for suffix in suffixes:
        suffix.attach_to(head, "nmod:desc", "name")


def _length_of_title(words: list[Constituent]) -> int:
    """Count the words up to the last title. In "Ann King Lee", *King* is none, since it follows a given name."""
    for length in reversed(range(1, len(words))):
        follows_given_name = length > 1 and _is_given_name(words[length - 2].head)
        if _is_title(words[length - 1].head, words[length].head) and not follows_given_name:
            return length
    return 0


def _is_title(word: Token, following: Token) -> bool:
    """*General* is a title before a person's name, but not in *General Electric*."""
    if _is_abbreviated_title(word):
        return True
    if _is_given_name(word) or not _may_be_title(word):
        return False
    if _is_given_name(following):
        return True
    return word.word_class == "title" and following.tag == "NNP" and _may_be_surname(following)


def _may_be_title(word: Token) -> bool:
    return word.word_class == "title" or word.supersense == "person"


def _is_abbreviated_title(word: Token) -> bool:
    return word.word_class == "title" and word.form.endswith(".")


def _title_of_common_nouns(before: list[Constituent]) -> list[Constituent]:
    """Find a title with no determiner, as in "*NASA administrator* Ann Lee". The list is empty if there is none."""
    if not before or before[0].cat in ("DT", "PRP$", "NP"):
        return []
    noun = before[-1]
    if noun.cat not in ("NN", "NNP") or not _may_be_title(noun.head):
        return []
    start = len(before) - 1
    while start > 0 and before[start - 1].cat in _MODIFIERS_OF_TITLES and not before[start - 1].is_attached:
        start -= 1
    return before[start:]


def _is_given_name(word: Token) -> bool:
    name = word.lower.capitalize()
    if name not in lexicon().given_names:
        return False
    return name in _COMMON_GIVEN_NAMES or lexicon().frequency(word.lower) <= 2


def _is_common_word(word: Token) -> bool:
    """Tell whether a word of a name is also in ordinary use, as *Research* is and *Tidewell* is not."""
    if word.lower in _WORDS_FOR_COMPANY or word.word_class == "place":
        return True
    has_sense_of_common_noun = word.supersense.islower()
    return has_sense_of_common_noun or lexicon().frequency(word.lexeme) > 2 or _is_plural(word)


def _is_plural(word: Token) -> bool:
    """Go by the spelling, since the treebank often tags *Industries* in a name as a singular."""
    if not word.lower.endswith("s") or word.supersense in ("Person", "Location"):
        return False
    singular = uninflected(word.lower, "NNS")
    return singular != word.lower and lexicon().nouns.frequency(singular) > 1


def _may_be_surname(word: Token) -> bool:
    if not _is_common_word(word):
        return True
    return lexicon().nouns.supersenses.get(word.lower.capitalize()) == "person"


def _is_initial(word: Token) -> bool:
    return _INITIALS.fullmatch(word.form) is not None


def _is_flat(name: list[Constituent], has_title: bool = False, has_article: bool = False) -> bool:
    """Tell whether a name has no head, as a personal or a foreign name has none."""
    first = name[0].head
    last = name[-1].head
    if last.word_class in ("place", "title") or last.lower in _WORDS_FOR_COMPANY:  # Lee Street
        return False
    if len(name) == 1:
        return has_title or _is_given_name(first)
    if first.lower in NAME_PARTICLES or any(_is_initial(word.head) for word in name[1:-1]):  # van Dam, Ann B. Lee
        return True
    if has_title and len(name) == 2:
        return True

    is_bare_pair = len(name) == 2 and not has_article
    if has_title or _is_given_name(first) or _is_initial(first):
        if _may_be_surname(last):
            return True
        # Many surnames are common nouns, as in "Ann Price", but few are long ones or plurals.
        looks_like_surname = len(last.form) < 7 and last.supersense != "group" and not _is_plural(last)
        return looks_like_surname and is_bare_pair and not _is_initial(first)
    if first.word_class in ("adjective", "capitals") or _is_common_word(first):  # Northern Tidewell
        return False
    return not _is_common_word(last) or (is_bare_pair and _may_be_surname(last))


def _attach_flat(name: list[Constituent]) -> Constituent:
    """Attach the later words to the first, and give that one."""
    first, *later = name
    for word in later:
        word.attach_to(first, "flat", "name")
    return first


def _attach_title(title: list[Constituent], name: Constituent) -> None:
    while len(title) > 1 and _is_abbreviated_title(title[0].head):  # In "Lt. Gen. Lee", each title depends on the name.
        title.pop(0).attach_to(name, "nmod:desc", "name")
    _attach_compound(title)
    title[-1].attach_to(name, "nmod:desc", "name")


def _attach_compound(words: list[Constituent]) -> None:
    """The last word heads. The others modify it, alone or in pairs, as in "(Ann Lee) (Stock Market) Report"."""
    *modifiers, head = words
    if len(modifiers) == 2 and _adjective_modifies_next(modifiers[0].head, modifiers[1].head, head.head):
        adjective = modifiers.pop(0)
        _attach_premodifier(adjective, modifiers[0])
    while modifiers:
        modifier = modifiers.pop()
        if modifiers:
            head_of_pair = _attach_pair(modifiers[-1], modifier)
            if head_of_pair is not None:
                modifiers.pop()
                modifier = head_of_pair
        if _is_abbreviated_title(modifier.head):  # Mr. President
            modifier.attach_to(head, "nmod:desc", "name")
        else:
            _attach_premodifier(modifier, head)


def _attach_pair(left: Constituent, right: Constituent) -> Constituent | None:
    """If two words inside a compound belong together, attach one to the other and give their head."""
    if _is_abbreviated_title(left.head):  # St. Ann
        left.attach_to(right, "nmod:desc", "name")
        return right
    if _is_given_name(left.head) and not _is_common_word(right.head):  # Ann Tidewell
        return _attach_flat([left, right])
    if not is_collocation(left.head.lower, right.head.lower):
        return None
    if _is_flat([left, right]):  # Hong Kong
        return _attach_flat([left, right])
    _attach_premodifier(left, right)  # Stock Market
    return right


def _adjective_modifies_next(first: Token, second: Token, head: Token) -> bool:
    """In *Digital Humanities Clinic*, the adjective modifies the common noun next to it, and not the head."""
    if first.word_class != "adjective" or second.word_class == "adjective":
        return False
    return _is_common_word(second) and not is_collocation(second.lower, head.lexeme)


def _attach_premodifier(modifier: Constituent, head: Constituent) -> None:
    modifier.attach_to(head, relation_of_proper_premodifier(modifier.head), "name")


def relation_of_proper_premodifier(word: Token) -> str:
    """Inside a name the treebank tags adjectives as proper nouns too, so the lexicon must tell the two apart."""
    if word.tag == "JJ":
        return "amod"
    is_compass_point = word.lower in ("north", "south", "east", "west")
    if word.word_class == "adjective" and not is_compass_point and not word.dependents:
        return "amod"
    return "compound"
