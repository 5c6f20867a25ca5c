"""Writing the native form."""

from treewright.formats._contract import Writing
from treewright.formats._trees import continuous, with_remarks
from treewright.formats.brackets._atoms import read_category, spell
from treewright.tree import UPOS_OF_PENN_TAG, Category, Tree, is_in_order, label_text

# Past this depth the indentation stops growing, or the text would grow with the square of the depth.
_DEEPEST_INDENT = 100


def native_lines(top: Tree, numerate: bool) -> str:
    """One node to a line, after its number if ``numerate``. Words that are out of order show their positions."""
    show_positions = not is_in_order(top)
    lines: list[str] = []
    number = 0
    # A step is a node, a governor's word, or None for a closing bracket.
    stack: list[tuple[Tree | str | None, int]] = [(top, 0)]
    while stack:
        step, depth = stack.pop()
        if step is None:
            lines.append(")")
            continue
        margin = "" if not numerate else "    " if isinstance(step, str) else f"{number:<3} "
        lines.append(f"\n{margin}{'   ' * min(depth, _DEEPEST_INDENT)}")
        if isinstance(step, str):
            lines.append(step)
            continue
        number += 1
        word = spell(step.word) + f" [{step.position}]" * show_positions if step.word else ""
        node_id = "" if step.id in (None, "") else "&" + spell(str(step.id))
        parts = (_label(step), "" if step.children else word, node_id)
        lines.append("(" + " ".join(filter(None, parts)))
        inside: list[Tree | str] = list(step.children or ())
        if inside and word:
            inside.insert(step.nld or 0, word)
        stack.append((None, depth))
        stack += ((part, depth + 1) for part in reversed(inside))
    return "".join(lines)[1:]


def _label(node: Tree) -> str:
    text = label_text(node.cat)
    if isinstance(node.cat, Category) and read_category(text) == node.cat:
        label = text
    elif text:
        like_penn_word = text in UPOS_OF_PENN_TAG and node.id is not None and not (node.word or node.children)
        label = spell(text, force="&" in text or like_penn_word)
    else:
        label = '""' if node.word and not node.role else ""
    if node.role:
        role = str(node.role)
        label += ":" + spell(role, force="&" in role or not role[0].isalnum())
    return label


def render(tree: Tree, writing: Writing) -> str:
    return with_remarks(native_lines(continuous(tree, writing), numerate=False) + "\n", tree, writing)
