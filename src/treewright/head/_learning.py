"""Learning a rule file from a treebank, and measuring it on trees that were held out."""

from collections import Counter, defaultdict
from collections.abc import Iterable
from functools import lru_cache
from textwrap import wrap
from typing import NamedTuple

from treewright.dep import Sentence
from treewright.errors import OptionError, Report, StructureError
from treewright.head._alignment import ParallelSentences
from treewright.head._evidence import Evidence, Example, marked_examples
from treewright.head._ordering import Ends, PhraseShape, best_searches
from treewright.head._rules import HeadRules, chooser_for
from treewright.head._table import escaped, row_text
from treewright.tree import HEAD_EDGES, TRACE, Tree, bare_category, check_tree, function_tags

_HOLD_OUT_EVERY = 10
_MOST_SHOWN = 5
# A category that has been a child so often, and never the head, is listed under @skip.
_CHANCES_BEFORE_SKIPPING = 20


class _SplitEvidence(NamedTuple):
    training: Evidence
    held_out: Evidence

    def whole(self) -> Evidence:
        return self.training + self.held_out


def learn_rules(
    trees: Iterable[Tree],
    sentences: Iterable[Sentence] | None = None,
    *,
    head_edges: str | Iterable[str] = (),
    report: Report | None = None,
) -> HeadRules:
    """The head rules that best fit a treebank, which is not changed.

    A tree and a sentence are paired if they have the same letters and digits. The head of a phrase is then the one
    child that depends on something outside it, punctuation aside. The sentences are held in memory. The same input
    always gives the same rules.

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
    if report is None:
        report = Report()
    evidence = _gather_evidence(trees, sentences, head_edges, report)
    return HeadRules(_rule_text(evidence.whole()))


def learn_rule_file(
    trees: Iterable[Tree], sentences: Iterable[Sentence] | None, head_edges: str | Iterable[str], report: Report
) -> str:
    """`learn_rules` as a file, with its evidence in comments. The ``report`` also gets the score on held-out trees."""
    evidence = _gather_evidence(trees, sentences, head_edges, report)
    remarks = _measure(evidence, report)
    return "".join(f"# {remark}\n" for remark in remarks) + _rule_text(evidence.whole())


def _gather_evidence(
    trees: Iterable[Tree], sentences: Iterable[Sentence] | None, head_edges: str | Iterable[str], report: Report
) -> _SplitEvidence:
    edges = [head_edges] if isinstance(head_edges, str) else list(head_edges)
    if edges and sentences is not None:
        raise OptionError("--head-edge has no effect with --dependencies, which tell the heads")
    parallel = None if sentences is None else ParallelSentences(sentences, report)

    evidence = _SplitEvidence(Counter(), Counter())
    for number, tree in enumerate(trees, 1):
        check_tree(tree)
        examples = parallel.examples(tree) if parallel else marked_examples(tree, edges or HEAD_EDGES, report)
        if number % _HOLD_OUT_EVERY == 0:
            evidence.held_out.update(examples)
        else:
            evidence.training.update(examples)
    if parallel:
        parallel.count_unused()

    if not _headed_phrases(evidence.whole()):
        cause = "none is marked; see --head-edge and --dependencies"
        if parallel:
            cause = "no tree has the text of a sentence"
        raise StructureError(f"there are no heads to learn from: {cause}")
    return evidence


def _headed_phrases(evidence: Evidence) -> int:
    return sum(count for example, count in evidence.items() if example.head is not None)


def _categories(example: Example) -> list[str]:
    return [bare_category(child.label) for child in example.children]


def _commonest(counts: Counter[str]) -> list[tuple[str, int]]:
    names = sorted(counts, key=lambda name: (-counts[name], name))
    return [(name, counts[name]) for name in names[:_MOST_SHOWN]]


def _measure(evidence: _SplitEvidence, report: Report) -> list[str]:
    """Score rules from the training trees on the others. The result goes in the report, and is returned as remarks."""
    total = _headed_phrases(evidence.held_out)
    if not total or not _headed_phrases(evidence.training):
        report["phrases, too few to hold any out for measuring"] = _headed_phrases(evidence.whole())
        return ["Too few trees to measure these rules on a part that was held out."]

    errors = _errors(HeadRules(_rule_text(evidence.training)), evidence.held_out)
    score = f"{1 - errors.total() / total:.2%} right, by rules learned from the other trees"
    report[f"held-out phrases, in every tenth tree ({score})"] = total
    remarks = [f"Of {total} phrases in every tenth tree, {score}. The rules below are from all trees."]
    for error, count in _commonest(errors):
        report[f"held-out errors such as {error}"] += count
        remarks.append(f"Wrong there {count} times: {error}")
    return remarks


def _errors(rules: HeadRules, evidence: Evidence) -> Counter[str]:
    errors: Counter[str] = Counter()
    for example, count in evidence.items():
        if example.head is None:
            continue
        chosen = chooser_for(rules)[example.label, *example.children].index
        if chosen == example.head:
            continue
        categories = _categories(example)
        right = categories[example.head]
        if categories[chosen] == right:
            right = f"another {right}"
        errors[f"{categories[chosen]} for {right} in {bare_category(example.label) or '()'}"] += count
    return errors


def _rule_text(evidence: Evidence) -> str:
    skipped = _categories_that_never_head(evidence)
    tags = {bare_category(child.label) for example in evidence for child in example.children if child.is_word}
    lines = [f"@avoid {TRACE}", *_directive_lines("@skip", skipped), *_directive_lines("@tags", tags)]

    by_parent: dict[str, Evidence] = defaultdict(Counter)
    for example, count in evidence.items():
        by_parent[bare_category(example.label) or "ROOT"][example] = count
    for parent, examples in sorted(by_parent.items()):
        categories = {category for example in examples for category in _categories(example)}
        searches = best_searches(_shapes(examples, skipped), categories)
        lines += ["", f"# {_summary(examples)}", row_text(parent, searches)]
    return "\n".join(lines) + "\n"


def _directive_lines(directive: str, categories: set[str]) -> list[str]:
    without_spaces = sorted(category for category in categories if category.split() == [category])
    text = " ".join(map(escaped, without_spaces))
    return [f"{directive} {line}" for line in wrap(text, 110, break_long_words=False, break_on_hyphens=False)]


def _categories_that_never_head(evidence: Evidence) -> set[str]:
    chances: Counter[str] = Counter()
    heads = set()
    for example, count in evidence.items():
        if example.head is None:
            continue
        categories = _categories(example)
        heads.add(categories[example.head])
        for category in categories:
            chances[category] += count
    return {category for category, count in chances.items() if category and count >= _CHANCES_BEFORE_SKIPPING} - heads


@lru_cache(maxsize=4096)
def _names_for(label: str) -> list[str]:
    """What a rule could call a child: its category, alone or with a function tag, or any category with that tag."""
    category = bare_category(label)
    tags = [tag for tag in function_tags(label).split("-") if tag]
    names = [category, *(f"{category}-{tag}" for tag in tags), *(f"*-{tag}" for tag in tags)]
    if not category or any(name.endswith("*") for name in names):  # A rule cannot spell a final star.
        return []
    return names


def _shapes(examples: Evidence, skipped: set[str]) -> list[PhraseShape]:
    shapes = []
    for example, count in examples.items():
        if example.head is None:
            continue
        matches: dict[str, Ends] = {}
        for index, child in enumerate(example.children):
            for name in _names_for(child.label):
                leftmost = matches[name].leftmost if name in matches else index
                matches[name] = Ends(leftmost, index)
        not_skipped = [index for index, category in enumerate(_categories(example)) if category not in skipped]
        eligible = not_skipped or range(len(example.children))
        shapes.append(PhraseShape(matches, Ends(eligible[0], eligible[-1]), example.head, count))
    return shapes


def _summary(examples: Evidence) -> str:
    heads: Counter[str] = Counter()
    for example, count in examples.items():
        if example.head is not None:
            heads[_categories(example)[example.head] or "()"] += count
    if not heads:
        return f"A guess: of {examples.total()} phrases, none has several children and one known head."
    commonest = ", ".join(f"{category} {count}" for category, count in _commonest(heads))
    return f"{heads.total()} phrases, headed by {commonest}"
