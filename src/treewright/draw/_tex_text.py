"""Any text as LaTeX that prints it and does nothing else, and the fonts that it needs."""

import re
import unicodedata

from treewright.draw._scripts import LATIN, SYMBOLS, fonts_for, is_invisible, runs_backward, visual_runs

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
_LIGATURE = re.compile(r"([-,])(?=\1)")
_NOT_IN_T1 = frozenset("ĦħĸĿŀŉŦŧſ")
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

    def __call__(self, text: str, in_right_to_left: bool = False) -> str:
        pieces = []
        for script, run in visual_runs(unicodedata.normalize("NFC", text), in_right_to_left):
            escaped = _LIGATURE.sub(r"\1{\\kern0pt}", run.translate(_ESCAPES))
            if script == LATIN and any(char in _NOT_IN_T1 or is_invisible(char) for char in run):
                script = SYMBOLS
            if script != LATIN:
                self._scripts.add(script)
                direction = r"\rtl" * runs_backward(run, False)
                escaped = f"\\mbox{{{direction}{_font_command(script)} {escaped}}}"
            pieces.append(escaped)
        return "".join(pieces)

    def engine_line(self) -> list[str]:
        """The comment by which editors choose the engine."""
        return ["% !TEX program = xelatex"] if self._scripts else []

    def preamble(self) -> list[str]:
        lines = [_UNICODE_ENGINE if self._scripts else _ANY_ENGINE]
        for script in sorted(self._scripts):
            features = f"Script={script}" if script in _SHAPED else ""
            lines += [f"\\tryfont{_font_command(script)}{{{font}}}{{{features}}}" for font in fonts_for(script)]
        return [*lines, r"\tracinglostchars=3 % A character that the font lacks is an error, and not a gap."]


def _font_command(script: str) -> str:
    return "\\font" + re.sub("[^A-Za-z]", "", script)
