"""A page of the items that a system got wrong, which needs no other file and no network.

Each item is a section with the gold picture above the system's. The arcs or phrases that differ, and the lines that
list them, carry the relations or labels concerned as a JSON list, by which the page's script filters.
"""

import json
from collections import Counter
from collections.abc import Iterable, Iterator, Sequence
from html import escape
from importlib.resources import files

from treewright.draw._items import caption, printable
from treewright.draw._svg import marked_svg
from treewright.errors import LimitError
from treewright.scoring import Analysis, Contrast, difference_fields

_PLACE_OF_LABELS = "<!-- labels -->"
_PLACE_OF_CONTENT = "<!-- content -->"


def differences_page(contrasts: Sequence[Contrast], scores: str) -> Iterator[str]:
    """The page, piece by piece. ``scores`` is the text that stands above the items."""
    template = files("treewright.draw").joinpath("differences.html").read_text(encoding="utf-8")
    before, after = template.split(_PLACE_OF_CONTENT)
    yield before.replace(_PLACE_OF_LABELS, _label_options(contrasts))
    score_lines = [_html_text(line) for line in scores.split("\n")]
    yield "<details><summary>Scores</summary><pre>" + "\n".join(score_lines) + "</pre></details>\n"
    if not contrasts:
        yield '<p class="note">The system agrees with the gold standard in everything that is scored.</p>\n'
    for contrast in contrasts:
        yield _section(contrast)
    yield after


def _html_text(text: str) -> str:
    return escape(printable(text))


def _labels_json(labels: Iterable[str]) -> str:
    return json.dumps(sorted(printable(label) for label in labels), ensure_ascii=False)


def _label_options(contrasts: Sequence[Contrast]) -> str:
    """The menu's entries, with the labels of the most differences first."""
    counts: Counter[str] = Counter()
    for contrast in contrasts:
        for difference in contrast.differences:
            counts.update(sorted(difference.labels))
    options = []
    for label, count in counts.most_common():
        options.append(f'<option value="{_html_text(label)}">{_html_text(label) or "no label"} ({count})</option>')
    return "\n".join(options)


def _section(contrast: Contrast) -> str:
    sent_id, text = caption(contrast.gold.item)
    lines = [
        "<section>",
        f'<h2><span class="place">{contrast.number}</span> <span class="id">{escape(sent_id)}</span></h2>',
        f'<p class="text" dir="auto">{escape(text)}</p>',
        _figure("Gold", contrast.gold),
    ]
    for analysis in contrast.system:
        lines.append(_figure("System", analysis))
    lines.append("<table>")
    for difference in contrast.differences:
        cells = [f'<td dir="auto">{_html_text(field)}</td>' for field in difference_fields(difference.entry)]
        lines.append(f'<tr data-labels="{escape(_labels_json(difference.labels))}">{"".join(cells)}</tr>')
    lines.append("</table>\n</section>\n")
    return "\n".join(lines)


def _figure(side: str, analysis: Analysis) -> str:
    marks = {part: _labels_json(labels) for part, labels in analysis.differing.items()}
    try:
        picture = marked_svg(analysis.item, marks)
    except LimitError as error:  # The list of its differences is still of use.
        picture = f'<p class="note">Not drawn: {_html_text(error.cause)}</p>'
    return (
        f'<figure class="{side.lower()}"><figcaption>{side}</figcaption>'
        f'<div class="picture" tabindex="0">{picture}</div></figure>'
    )
