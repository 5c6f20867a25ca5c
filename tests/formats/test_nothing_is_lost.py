"""The promise itself: what a file holds that we do not understand is in the output, or is counted in the report.

Each case adds one unknown thing, which has `MARK` in it, to the fixture of a format.
"""

import io
from functools import partial
from typing import NamedTuple

import pytest

from tests.corpora import FIXTURES
from treewright import Report, Sentence, Tree, commands, read, write
from treewright.formats import TABLE

MARK = "zq7"
FIXTURE_NAMES = {
    "conllu": "sentences.conllu",
    "conllx": "sentences.conllx",
    "conllup": "sentences.conllup",
    "malttab": "sentences.malttab",
    "ptb": "trees.ptb",
    "discbracket": "rrg.discbracket",
    "native": "trees.native",
    "tabular": "trees.tabular",
    "export": "sample.export",
    "tigerxml": "sample.tigerxml",
}
START = "^"
END = "$"


class Case(NamedTuple):
    """The first ``old`` in the format's fixture, or its start or end, becomes ``new``."""

    format: str
    thing: str
    old: str
    new: str

    def fixture(self):
        text = (FIXTURES / FIXTURE_NAMES[self.format]).read_text(encoding="utf-8")
        return text.partition("(V\n")[0]  # Without native's dependency tree, which binarize and rrg refuse.

    def text(self):
        if self.old == START:
            return self.new + self.fixture()
        if self.old == END:
            return self.fixture() + self.new
        assert self.old in self.fixture()
        return self.fixture().replace(self.old, self.new, 1)


CASES = [
    Case("conllu", "a comment at the top", START, "# zq7 = 1\n"),
    Case("conllu", "a comment that stands apart", START, "# zq7\n\n"),
    Case("conllu", "a comment among the words", "4\ttoday", "# zq7\n4\ttoday"),
    Case("conllu", "a comment at the end", END, "# zq7\n"),
    Case("conllu", "a feature", "Definite=Ind", "Definite=Ind|Zq=zq7"),
    Case("conllu", "a MISC value", "SpaceAfter=No", "SpaceAfter=No|Zq=zq7"),
    Case("conllu", "a MISC value of a multiword token", "isn't" + "\t_" * 8, "isn't" + "\t_" * 7 + "\tZq=zq7"),
    Case("conllu", "an empty node", "4\ttoday", "3.1\tzq7\t_\t_\t_\t_\t_\t_\t3:conj\t_\n4\ttoday"),
    Case("conllx", "a feature", "PT\t_", "PT\tzq7"),
    Case("conllx", "a comment", START, "# zq7\n"),
    Case("conllx", "a projective relation", "dobj\t_\t_", "dobj\t2\tzq7"),
    Case("conllup", "a value in a column of its own", "1:VPC.full", "zq7"),
    Case("conllup", "the name of a column", "PARSEME:MWE", "zq7:MWE"),
    Case("conllup", "a value of a multiword token", "gonna\t_", "gonna\tzq7"),
    Case("conllup", "a second header line", "# sent_id", "# global.zq7 = 1\n# sent_id"),
    Case("conllup", "a comment at the end", END, "# zq7\n"),
    Case("malttab", "a relation", "ROOT", "zq7"),
    Case("malttab", "a tag", "NNS", "zq7"),
    Case("ptb", "a header line", START, "Made by zq7\n"),
    Case("ptb", "a copyright line", START, "*x* zq7 *x*\n"),
    Case("ptb", "a comment between trees", "\n", "\n% zq7\n"),
    Case("ptb", "a comment block", "\n", "\n/*\nzq7\n*/\n"),
    Case("ptb", "markup between trees", "\n", "\n<P id=zq7>\n"),
    Case("ptb", "a comment at the end", END, "# zq7\n"),
    Case("ptb", "a column before the tree", START, "zq7\t"),
    Case("ptb", "a column after the tree", "\n", "\tzq7\n"),
    Case("ptb", "an id node", "(. .)) )", "(. .)) (ID zq7))"),
    Case("ptb", "a code node", "(DT The)", "(CODE zq7) (DT The)"),
    Case("ptb", "a lemma node", "(NN ferry)", "(NN ferry (lemma zq7))"),
    Case("discbracket", "a comment at the top", START, "# zq7\n"),
    Case("discbracket", "a comment at the end", END, "# zq7\n"),
    Case("discbracket", "a column before the tree", START, "zq7\t"),
    Case("discbracket", "a column after the tree", "\n", "\tzq7\n"),
    Case("discbracket", "a feature", "(NUC ", "(NUC[zq7=1] "),
    Case("native", "a comment at the top", "# A headed", "# zq7\n# A headed"),
    Case("native", "a comment in a tree", "      (Det", "# zq7\n      (Det"),
    Case("native", "a comment at the end", END, "# zq7\n"),
    Case("native", "an id", "&1", "&zq7"),
    Case("native", "a role", "(Det ", "(Det:zq7 "),
    Case("tabular", "a comment at the top", START, "# zq7\n"),
    Case("tabular", "a further column", "the\t\t\t", "the\t\t\t\tzq7"),
    Case("tabular", "a column after a closing bracket", "]\n", "]\tzq7\n"),
    Case("tabular", "a comment at the end", END, "# zq7\n"),
    Case("export", "a header comment", START, "%% zq7\n"),
    Case("export", "a table", "#BOS", "#BOT ORIGIN\n0\tzq7\n#EOT ORIGIN\n#BOS"),
    Case("export", "a field after #BOS", "#BOS 1", "#BOS 1 zq7"),
    Case("export", "a comment after #EOS", "#EOS 1", "#EOS 1 %% zq7"),
    Case("export", "a comment beside a word", "OA\t500", "OA\t500\t%% zq7"),
    Case("export", "a comment above a phrase", "#500\t", "%% zq7\n#500\t"),
    Case("export", "a comment under the last row", "#EOS", "%% zq7\n#EOS"),
    Case("export", "a comment at the end", END, "%% zq7\n"),
    Case("export", "a secondary edge", "OC\t501", "OC\t501\tzq7\t501"),
    Case("tigerxml", "a comment above the corpus", "<corpus", "<!-- zq7 -->\n<corpus"),
    Case("tigerxml", "a document type", "<corpus", '<!DOCTYPE corpus SYSTEM "zq7.dtd">\n<corpus'),
    Case("tigerxml", "a namespace", "<corpus", '<corpus xmlns:x="urn:zq7"'),
    Case("tigerxml", "an element in the head", "<head>", "<head><meta>zq7</meta>"),
    Case("tigerxml", "an element between sentences", "<s ", "<zq7/><s "),
    Case("tigerxml", "an element after the body", "</body>", "</body><zq7/>"),
    Case("tigerxml", "a comment in a phrase", "</nt>", "<!-- zq7 --></nt>"),
    *(
        Case("tigerxml", f"an attribute of <{name}>", f"<{name}{after}", f'<{name} zq7="1"{after}')
        for names, after in [("corpus s graph t nt edge secedge", " "), ("body terminals nonterminals", ">")]
        for name in names.split()
    ),
    *(
        Case("tigerxml", f"an element in <{name}>", f"</{name}>", f"<zq7/></{name}>")
        for name in ["body", "s", "graph", "terminals", "t", "nonterminals", "nt"]
    ),
]


def read_and_write(source, target, from_, to):
    report = Report()
    write(read(source, from_, report=report), target, to, report=report)
    return report


COMMANDS = {
    Tree: {
        "read and write": read_and_write,
        "convert": commands.convert,
        "heads": commands.heads,
        "heads --decoordinate": partial(commands.heads, decoordinate=True),
        "heads --remove-traces": partial(commands.heads, remove_traces=True),
        "binarize": commands.binarize,
        "binarize --undo": partial(commands.binarize, undo=True),
        "rrg": commands.rrg,
        "rrg --reattach": partial(commands.rrg, reattach=True),
        "rrg --undo": partial(commands.rrg, undo=True),
    },
    Sentence: {
        "read and write": read_and_write,
        "convert": commands.convert,
        "projectivize": commands.projectivize,
        "deprojectivize": commands.deprojectivize,
    },
}


def assert_kept_or_counted(command, format, plain_texts, texts):
    def run(inputs):
        output = io.StringIO()
        report = command([io.StringIO(text) for text in inputs], output, from_=format, to=format)
        return output.getvalue(), report

    _, plain_report = run(plain_texts)
    output, report = run(texts)
    new_losses = [note for note in report - plain_report if "left out" in note]
    assert MARK in output or new_losses


def test_every_format_that_is_read_and_written_has_cases():
    assert {case.format for case in CASES} == {name for name, format in TABLE.items() if format.render}


@pytest.mark.parametrize(
    ("case", "command"),
    [
        pytest.param(case, command, id=f"{case.format}, {case.thing}, {name}")
        for case in CASES
        for name, command in COMMANDS[TABLE[case.format].model].items()
    ],
)
def test_an_unknown_thing_is_kept_or_counted(case, command):
    assert_kept_or_counted(command, case.format, [case.fixture()], [case.text()])


@pytest.mark.parametrize(
    "case",
    # Files whose columns differ are refused.
    [case for case in CASES if case.thing != "the name of a column"],
    ids=lambda case: f"{case.format}, {case.thing}",
)
def test_an_unknown_thing_in_a_later_file_is_kept_or_counted(case):
    plain = case.fixture()
    assert_kept_or_counted(commands.convert, case.format, [plain, plain], [plain, case.text()])
