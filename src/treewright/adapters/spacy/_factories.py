"""The entry point that spaCy loads in every process. It registers names, and imports the rest when asked."""

from collections.abc import Callable

from spacy.language import Language
from spacy.tokens import Doc

_Component = Callable[[Doc], Doc]
_ARCS = ["token.head", "token.dep"]


@Language.factory(
    "treewright_heads",
    default_config={"rules": "default", "set_deps": False, "relations": "function"},
    assigns=["span._.tw_tree", "span._.tw_head", "span._.tw_constituents"],
)
def make_heads(
    nlp: Language,
    name: str,
    rules: str,
    set_deps: bool,
    relations: str,
    enhanced: bool = False,
    multiword_tokens: bool = False,
) -> _Component:
    from treewright.adapters.spacy._heads import HeadMarker
    from treewright.adapters.spacy._parsing import Parsers
    from treewright.convert import UdOptions

    ud_options = UdOptions(enhanced=enhanced, multiword_tokens=multiword_tokens)
    component = HeadMarker(rules, set_deps, relations, ud_options, Parsers.of(nlp))
    component.check_early(nlp, name)
    return component


@Language.factory(
    "treewright_phrases",
    default_config={"phrases": "penn"},
    requires=_ARCS,
    assigns=["doc.spans", "span._.tw_label", "span._.tw_parent", "span._.tw_children", "span._.tw_brackets"],
)
def make_phrases(nlp: Language, name: str, phrases: str) -> _Component:
    from treewright.adapters.spacy._parsing import Parsers
    from treewright.adapters.spacy._phrases import PhraseBuilder

    component = PhraseBuilder(phrases, Parsers.of(nlp))
    component.check_early(nlp, name)
    return component


@Language.factory(
    "treewright_projectivize",
    default_config={"scheme": "head", "notation": "treewright", "max_words": 2000},
    requires=_ARCS,
    assigns=_ARCS,
)
def make_projectivize(nlp: Language, name: str, scheme: str, notation: str, max_words: int) -> _Component:
    from treewright.adapters.spacy._lifting import Projectivizer

    return Projectivizer(scheme, notation, max_words)


@Language.factory(
    "treewright_deprojectivize",
    default_config={"notation": "treewright", "search": "guided", "max_words": 2000},
    requires=_ARCS,
    assigns=_ARCS,
)
def make_deprojectivize(nlp: Language, name: str, notation: str, search: str, max_words: int) -> _Component:
    from treewright.adapters.spacy._lifting import Deprojectivizer

    return Deprojectivizer(notation, search, max_words)
