"""The working as LaTeX that any engine compiles, with amsmath alone. It is plain ASCII, whatever the nodes' names."""

import re
import unicodedata
from collections.abc import Sequence

from sinkopt.method.by_hand.steps import Figures, Line, Piece, Step

_PARTS_TO_A_LINE = 6
_SPECIAL = {sign: f"\\{sign}" for sign in "#$%&_{}"} | {
    "\\": r"\textbackslash{}",
    "^": r"\textasciicircum{}",
    "~": r"\textasciitilde{}",
    "<": r"\textless{}",
    ">": r"\textgreater{}",
    "|": r"\textbar{}",
}
_SPECIAL |= {"Ł": r"\L{}", "ł": r"\l{}", "Ø": r"\O{}", "ø": r"\o{}", "ß": r"\ss{}", "Æ": r"\AE{}", "æ": r"\ae{}"}
_ACCENTS = dict(zip("\u0300\u0301\u0302\u0303\u0308\u030a\u030c\u0327", "`'^~\"rvc", strict=True))
_IN_FORMULAS = {"≈": r"\approx", "·": r"\cdot", "−": "-", "F_max": r"F_{\max}", "F_min": r"F_{\min}"}
_IN_FORMULAS |= {"rank": r"\operatorname{rank}", "gain": r"\operatorname{gain}"}


def written(steps: Sequence[Step], figures: Figures, document: bool) -> str:
    symbols = figures.symbols
    names = [str(label) for label in figures.walk.chain.labels]
    sinks = ", ".join(_symbol(symbols[sink]) for sink in figures.sinks)
    paragraphs = [rf"The sinks are $A = \{{{sinks}\}}$."]
    if symbols != names:
        listed = "; ".join(f"{symbol} is {_text(name)}" for symbol, name in zip(symbols, names, strict=True))
        paragraphs.append(f"Among the nodes, {listed}.")
    walkers = figures.walk.walkers
    if set(walkers) != {1}:
        starts = ", ".join(f"{count} at ${_symbol(symbols[node])}$" for node, count in enumerate(walkers) if count)
        paragraphs.append(f"The walkers start as follows: {starts}.")
    for step in steps:
        sentence = re.sub(r"H = 1 \+ P_A H|P_A|F_m..", lambda found: f"${_formula(found[0])}$", step.text)
        paragraphs.append(f"{sentence}\n{_matrix(step, symbols) if step.matrix else _lines(step.lines)}")
    body = "\n\n".join(paragraphs) + "\n"
    head = "\\documentclass{article}\n\\usepackage{amsmath}\n\\begin{document}\n"
    return f"{head}{body}\\end{{document}}\n" if document else body


def _matrix(step: Step, symbols: Sequence[str]) -> str:
    """An array, since amsmath's own matrices stop at ten columns."""
    left = [node for node in range(len(symbols)) if node not in step.crossed]
    if not left:
        return "Nothing is left."
    rows = [" & ".join(["P_A" if step.crossed else "P", *(_symbol(symbols[j]) for j in left)]) + r" \\ \hline"]
    rows += [" & ".join([_symbol(symbols[i]), *(_piece(step.matrix[i][j]) for j in left)]) + r" \\[3pt]" for i in left]
    spacing = r"\setlength{\arraycolsep}{2pt}" if len(left) > 8 else ""
    return "\n".join([rf"\[{spacing}\begin{{array}}{{c|{'c' * len(left)}}}", *rows, r"\end{array}\]"])


def _lines(lines: Sequence[Line]) -> str:
    rows = []
    for line in lines:
        (name, *first), *rest = ([_piece(piece) for piece in part] for part in line.parts)
        parts = [" ".join(part) for part in (first, *rest)]
        broken = [" ".join(parts[at : at + _PARTS_TO_A_LINE]) for at in range(0, len(parts), _PARTS_TO_A_LINE)]
        rows.append(f"{name} &" + " \\\\\n&\\quad ".join(broken))
    return "\\begin{align*}\n" + " \\\\\n".join(rows) + "\n\\end{align*}"


def _piece(piece: Piece) -> str:
    if isinstance(piece, tuple):
        return rf"\frac{{{_formula(piece[0])}}}{{{_formula(piece[1])}}}"
    if found := re.fullmatch(r"(\w+)\((\w+)\)", piece):
        return f"{_formula(found[1])}({_symbol(found[2])})"
    return _formula(piece)


def _formula(symbols: str) -> str:
    powers = re.sub(r"(?<=\d)e-0*(\d+)", r" \\times 10^{-\1}", symbols)
    return re.sub("|".join(_IN_FORMULAS), lambda found: _IN_FORMULAS[found[0]], powers)


def _symbol(symbol: str) -> str:
    return symbol if symbol.isdigit() or len(symbol) == 1 else rf"\text{{{symbol}}}"


def _text(name: str) -> str:
    """A letter that pdfLaTeX may not have is written as its code point."""

    def letter(sign: str) -> str:
        apart = unicodedata.normalize("NFD", sign)
        if apart[0].isascii() and apart[0].isalpha() and apart[1:] in _ACCENTS:
            return f"\\{_ACCENTS[apart[1:]]}{{{apart[0]}}}"
        return _SPECIAL.get(sign, sign if " " <= sign <= "~" else f"[U+{ord(sign):04X}]")

    return "".join(map(letter, unicodedata.normalize("NFC", name)))
