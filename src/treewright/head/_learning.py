"""Learning a rule file from a treebank, and measuring it."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from functools import lru_cache
from textwrap import wrap

from treewright.dep import Sentence
from treewright.errors import OptionError, Report, StructureError
from treewright.head._alignment import Parallel
from treewright.head._choosing import Expansion, Shape
from treewright.head._evidence import Evidence, marked_examples
from treewright.head._ordering import Case, best_steps
from treewright.head._rules import HeadRules, chooser_for
from treewright.head._table import spell
from treewright.tree import HEAD_EDGES, TRACE, Tree, bare_category, check_tree, function_tags

_HELD_OUT = 10  # Every tenth tree is kept for measuring.
_ERRORS_SHOWN = 5
_NEVER_HEADS = 20  # A category that has had so many chances, and took none, is passed over.


def learn_rules(
    trees: Iterable[Tree],
    sentences: Iterable[Sentence] | None = None,
    *,
    head_edges: str | Iterable[str] = (),
    report: Report | None = None,
) -> HeadRules:
    """The head rules that best fit a treebank, which is not changed.

    Args:
        trees: Trees whose heads are marked, unless ``sentences`` tell them.
        sentences: Dependency sentences of the same texts, in any order. Their tokens may be cut otherwise.
        head_edges: The edge labels or function tags that mark a head, the strongest first. By default HD and hd.
        report: Counts what teaches nothing.

    >>> from treewright import loads
    >>> print(learn_rules(loads("(NP (D a) (N:head boat)) (NP (N:head boats) (A red))")))
    @avoid -NONE-
    @tags A D N
    NP      left N
    """
    taught, held_out = _evidence(trees, sentences, head_edges, Report() if report is None else report)
    return HeadRules(_rule_text(taught + held_out))


def learn_rule_file(
    trees: Iterable[Tree], sentences: Iterable[Sentence] | None, head_edges: str | Iterable[str], report: Report
) -> str:
    """`learn_rules` as a file with its evidence. The ``report`` also gets the score on trees that were held out."""
    taught, held_out = _evidence(trees, sentences, head_edges, report)
    remarks = ["Too few trees to measure these rules on a part that was held out."]
    if _size(taught) and (total := _size(held_out)):
        errors = _errors(HeadRules(_rule_text(taught)), held_out)
        score = f"{1 - errors.total() / total:.2%} right, by rules learned from the other trees"
        report[f"held-out phrases, in every tenth tree ({score})"] = total
        report.update({f"held-out errors such as {error}": count for error, count in _commonest(errors)})
        remarks = [f"Of {total} phrases in every tenth tree, {score}. The rules below are from all trees."]
        remarks += [f"Wrong there {count} times: {error}" for error, count in _commonest(errors)]
    else:
        report["phrases, too few to hold any out for measuring"] = _size(taught + held_out)
    return "".join(f"# {remark}\n" for remark in remarks) + _rule_text(taught + held_out)


def _evidence(
    trees: Iterable[Tree], sentences: Iterable[Sentence] | None, head_edges: str | Iterable[str], report: Report
) -> tuple[Evidence, Evidence]:
    edges = [head_edges] if isinstance(head_edges, str) else list(head_edges)
    if edges and sentences is not None:
        raise OptionError("--head-edge has no effect with --dependencies, which tell the heads")
    parallel = None if sentences is None else Parallel(sentences, report)
    taught: Evidence = Counter()
    held_out: Evidence = Counter()
    for number, tree in enumerate(trees, 1):
        check_tree(tree)
        examples = parallel.examples(tree) if parallel else marked_examples(tree, edges or HEAD_EDGES, report)
        (taught if number % _HELD_OUT else held_out).update(examples)
    if parallel:
        parallel.count_the_rest()
    if not _size(taught + held_out):
        cause = (
            "no tree has the text of a sentence" if parallel else "none is marked; see --head-edge and --dependencies"
        )
        raise StructureError(f"there are no heads to learn from: {cause}")
    return taught, held_out


def _size(evidence: Evidence) -> int:
    return sum(count for (_, head), count in evidence.items() if head is not None)


def _label(shape: Shape) -> str:
    return shape if isinstance(shape, str) else shape[0]


def _category(shape: Shape) -> str:
    return bare_category(_label(shape))


@lru_cache(maxsize=4096)
def _names(label: str) -> list[str]:
    """What a rule could call a child: its category, alone or with a function tag, or any category with that tag."""
    cat, tags = bare_category(label), [tag for tag in function_tags(label).split("-") if tag]
    names = [cat, *(f"{cat}-{tag}" for tag in tags), *(f"*-{tag}" for tag in tags)]
    return names if cat and not any(name.endswith("*") for name in names) else []


def _rule_text(evidence: Evidence) -> str:
    skipped = _never_heads(evidence)
    tags = {_category(shape) for expansion, _ in evidence for shape in expansion[1:] if isinstance(shape, str)}
    lines = [f"@avoid {TRACE}", *_directive("@skip", skipped), *_directive("@tags", tags)]
    by_parent: dict[str, Evidence] = defaultdict(Counter)
    for example, count in evidence.items():
        by_parent[_category(example[0][0]) or "ROOT"][example] = count
    for parent, examples in sorted(by_parent.items()):
        cases = [_case(shapes, head, count, skipped) for (shapes, head), count in examples.items() if head is not None]
        plain_names = {_category(shape) for expansion, _ in examples for shape in expansion[1:]}
        row = f"{spell(parent):7} {'; '.join(map(str, best_steps(cases, plain_names)))}"
        lines += ["", f"# {_summary(examples)}", row]
    return "\n".join(lines) + "\n"


def _directive(name: str, cats: set[str]) -> Iterator[str]:
    text = " ".join(map(spell, sorted(cat for cat in cats if cat.split() == [cat])))
    return (f"{name} {line}" for line in wrap(text, 110, break_long_words=False, break_on_hyphens=False))


def _never_heads(evidence: Evidence) -> set[str]:
    chances: Counter[str] = Counter()
    heads = set()
    for (expansion, head), count in evidence.items():
        if head is not None:
            heads.add(_category(expansion[head + 1]))
            for shape in expansion[1:]:
                chances[_category(shape)] += count
    return {cat for cat, count in chances.items() if cat and count >= _NEVER_HEADS} - heads


def _case(expansion: Expansion, head: int, count: int, skipped: set[str]) -> Case:
    places: dict[str, tuple[int, int]] = {}
    for at, shape in enumerate(expansion[1:]):
        for name in _names(_label(shape)):
            places[name] = places.get(name, (at, at))[0], at
    everyone = range(len(expansion) - 1)
    eligible: Sequence[int] = [at for at in everyone if _category(expansion[at + 1]) not in skipped] or everyone
    return Case(places, (eligible[0], eligible[-1]), head, count)


def _summary(examples: Evidence) -> str:
    heads: Counter[str] = Counter()
    for (expansion, head), count in examples.items():
        if head is not None:
            heads[_category(expansion[head + 1]) or "()"] += count
    if not heads:
        return f"A guess: of {examples.total()} phrases, none has several children and one known head."
    return f"{heads.total()} phrases, headed by " + ", ".join(f"{cat} {count}" for cat, count in _commonest(heads))


def _commonest(counts: Counter[str]) -> list[tuple[str, int]]:
    return sorted(counts.items(), key=lambda item: (-item[1], item[0]))[:_ERRORS_SHOWN]


def _errors(rules: HeadRules, evidence: Evidence) -> Counter[str]:
    errors: Counter[str] = Counter()
    for (expansion, head), count in evidence.items():
        if head is not None and (at := chooser_for(rules).choose(expansion).at) != head:
            taken, right = _category(expansion[at + 1]), _category(expansion[head + 1])
            errors[f"{taken} for {'another ' * (taken == right)}{right} in {_category(expansion[0]) or '()'}"] += count
    return errors
