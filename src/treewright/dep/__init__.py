"""Dependency sentences: `Sentence` and `Word`."""

from treewright.dep._sentence import Sentence
from treewright.dep._word import Word

# isort: split

# For the other packages, and not promised to users.
from treewright.dep._arcs import (
    changed_words as changed_words,
    check_readable as check_readable,
    checked_arcs as checked_arcs,
    is_projective_sentence as is_projective_sentence,
    require_columns as require_columns,
    sentence_arcs as sentence_arcs,
    tree_arcs as tree_arcs,
    trust_arcs as trust_arcs,
    with_arcs as with_arcs,
    word_error as word_error,
)
from treewright.dep._governors import (
    Arcs as Arcs,
    checked_governors as checked_governors,
    dependents as dependents,
    differences as differences,
    find_fault as find_fault,
    is_projective as is_projective,
    top_down as top_down,
)
from treewright.dep._rows import (
    Frame as Frame,
    cells_containing as cells_containing,
    columns_of as columns_of,
    finished_text as finished_text,
    frame_of as frame_of,
    from_finished_text as from_finished_text,
    from_lines as from_lines,
    from_rows as from_rows,
    from_trusted_text as from_trusted_text,
    lines_of as lines_of,
    rows_of as rows_of,
)
from treewright.dep._sentence import aligned as aligned, check_sentence as check_sentence
from treewright.dep._word import (
    DEPREL as DEPREL,
    DEPS as DEPS,
    FEATS as FEATS,
    FORM as FORM,
    HEAD as HEAD,
    ID as ID,
    LEMMA as LEMMA,
    MISC as MISC,
    PROJECTIVE_COLUMNS as PROJECTIVE_COLUMNS,
    STANDARD_COLUMNS as STANDARD_COLUMNS,
    UD_RELATIONS as UD_RELATIONS,
    UPOS as UPOS,
    XPOS as XPOS,
    cell as cell,
    numerals as numerals,
)

__all__ = ["Sentence", "Word"]
