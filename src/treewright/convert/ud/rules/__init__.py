"""The rules that attach a phrase's children, a construction to a file. `_order` says which phrases each applies to.

A rule gets a phrase and those of its children that are still open, each with its own head. It can do three things:

    child.settle(relation, rule)              the child depends on the phrase's head, whichever that will be
    child.depend_on(sibling, relation, rule)  the child depends on that sibling
    phrase.head_child = child                 the model may label the rest, but not choose another head
"""

from treewright.convert.ud.rules._context import mend_by_context as mend_by_context
from treewright.convert.ud.rules._fixed import join_words as join_words
from treewright.convert.ud.rules._order import (
    Style as Style,
    apply_rules as apply_rules,
    prepare_phrases as prepare_phrases,
    style_of as style_of,
)

__all__: list[str] = []
