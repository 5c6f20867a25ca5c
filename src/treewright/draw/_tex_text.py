"""Any text as LaTeX that prints it and does nothing else, and the fonts that it needs."""

import re
import unicodedata

from treewright.draw._scripts import LATIN, SYMBOLS, Run, fonts_for, is_invisible, runs_backward, visual_runs

_COMMANDS = {
    "\\": "textbackslash", "^": "textasciicircum", "~": "textasciitilde", "<": "textless", ">": "textgreater",
    "|": "textbar", '"': "textquotedbl", "'": "textquotesingle", "`": "textasciigrave",
}  # fmt: skip
_ESCAPES = str.maketrans(
    {char: f"\\{name}{{}}" for char, name in _COMMANDS.items()}
    | {char: f"\\{char}" for char in "#$%_{}"}
    | {char: f"{{{char}}}" for char in "[]"}
    | {"&": r"\symbol{38}"}  # In tikz-dependency, \& ends a column.
)
# TeX would join -- to a dash, and ,, to a quotation mark.
_LIGATURE = re.compile(r"([-,])(?=\1)")
# Latin letters that pdfLaTeX's font encoding lacks.
_NOT_IN_T1 = frozenset("ĦħĸĿŀŉŦŧſ")
# Scripts whose letters change shape or order, for which the font must be told the script.
_SHAPED = """Arabic Bengali Devanagari Gujarati Gurmukhi Hebrew Kannada Khmer Lao Malayalam Myanmar Oriya Sinhala
    Syriac Tamil Telugu Thaana Thai Tibetan""".split()  # noqa: SIM905

_ANY_ENGINE = r"""\usepackage{iftex}
\ifPDFTeX\usepackage[T1]{fontenc}\usepackage{lmodern}\fi"""
_UNICODE_ENGINE = r"""\usepackage{iftex}
\RequireTUTeX % XeLaTeX or LuaLaTeX
\usepackage{fontspec}
\ifLuaTeX\defaultfontfeatures{Renderer=HarfBuzz}\fi
\newcommand\rtl{\ifLuaTeX\textdir TRT\fi}
% Each script takes the first of its fonts that is installed. If none is, add a line for one that you have.
\newcommand\tryfont[3]{\ifdefined#1\else\IfFontExistsTF{#2}{\newfontfamily#1{#2}[#3]}{}\fi}"""


class Typesetter:
    """Escapes the texts of one document, and remembers their scripts."""

    def __init__(self) -> None:
        self._scripts: set[str] = set()

    def escape(self, text: str, in_right_to_left: bool = False) -> str:
        """The source that prints the text. ``in_right_to_left`` is the direction for a text without letters."""
        runs = visual_runs(unicodedata.normalize("NFC", text), in_right_to_left)
        return "".join(map(self._escape_run, runs))

    def _escape_run(self, run: Run) -> str:
        escaped = _LIGATURE.sub(r"\1{\\kern0pt}", run.text.translate(_ESCAPES))
        script = run.script
        if script == LATIN:
            if not any(char in _NOT_IN_T1 or is_invisible(char) for char in run.text):
                return escaped
            script = SYMBOLS
        self._scripts.add(script)
        commands = _font_command(script)
        if runs_backward(run.text, False):
            commands = r"\rtl" + commands
        return f"\\mbox{{{commands} {escaped}}}"

    def engine_line(self) -> list[str]:
        """The comment by which editors choose the engine, if the document needs a certain one."""
        if self._scripts:
            return ["% !TEX program = xelatex"]
        return []

    def preamble(self) -> list[str]:
        """The lines that load fonts for all that has been escaped so far."""
        lines = [_UNICODE_ENGINE if self._scripts else _ANY_ENGINE]
        for script in sorted(self._scripts):
            features = f"Script={script}" if script in _SHAPED else ""
            for font in fonts_for(script):
                lines.append(f"\\tryfont{_font_command(script)}{{{font}}}{{{features}}}")
        lines.append(r"\tracinglostchars=3 % A character that the font lacks is an error, and not a gap.")
        return lines


def _font_command(script: str) -> str:
    return "\\font" + re.sub("[^A-Za-z]", "", script)
