"""The rules that attach a phrase's children, with one kind of construction to a module.

`_order` says which rules apply to which phrases. A rule gets a phrase and those of its children that are still open,
which means that no earlier rule has attached them. Each child has its head word by then. A rule can do three things:

    child.attach_to(sibling, relation, rule)   the child depends on that sibling
    child.attach_to_head(relation, rule)       the child depends on the phrase's head, whichever that will be
    phrase.head_child = child                  the model may label the other children, but not choose another head

``rule`` is the name that ``--explain`` shows for the arc. A rule that is not sure does nothing, and the model decides.
The examples in the docstrings write an arc as ``relation(governor, dependent)``.
"""

from treewright.convert.ud.rules._coordination import PRECONJUNCTIONS as PRECONJUNCTIONS
from treewright.convert.ud.rules._fixed import join_multiword_expressions as join_multiword_expressions
from treewright.convert.ud.rules._order import (
    AnnotationStyle as AnnotationStyle,
    annotation_style as annotation_style,
    apply_rules as apply_rules,
    prepare_phrases as prepare_phrases,
)

__all__: list[str] = []
