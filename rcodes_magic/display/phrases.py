"""Short ways of saying things, which pages and pictures share."""

import re

from ..algebra.alphabets import component_places
from ..algebra.arrays import Matrix
from ..algebra.forms import Form, twist_of
from ..codes.code import Code, hull_size, module_of
from ..codes.nonlinear import NonlinearImage
from ..engine.distance.result import Distance
from ..reports.report import AnyReport, Report
from .document import Block, Grid, Math, Paragraph

ANSWERS = {True: "yes", False: "no", None: "undecided"}
MOST_CHARACTERS = 6000
_MOST_ENTRIES = 600
_SUBSCRIPTS = str.maketrans("0123456789", "₀₁₂₃₄₅₆₇₈₉")
_SUPERSCRIPTS = str.maketrans("-0123456789", "⁻⁰¹²³⁴⁵⁶⁷⁸⁹")


def raised(text: str) -> str:
    """Powers as superscripts."""
    return re.sub(r"\^(-?[0-9]+)", lambda power: power[1].translate(_SUPERSCRIPTS), text)


def numbered(letter: str, index: int) -> str:
    return letter + str(index + 1).translate(_SUBSCRIPTS)


def clipped(text: str, most: int = MOST_CHARACTERS) -> str:
    return text if len(text) <= most else text[:most] + " …"


def parameters(code: Code | NonlinearImage, d: Distance | None) -> str:
    distance = f", {d}" if d else ""
    if isinstance(code, NonlinearImage):
        return f"({code.n}, 2^{code.log_size}{distance})"
    if not code.is_free and code.over.characteristic == 4 and code.type:
        return f"[{code.n}, 4^{code.type[0]}·2^{code.type[1]} words{distance}]"
    return f"[{code.n}, {code.k if code.is_free else f'{code.over.q}^{code.log_size} words'}{distance}]"


def hull_text(code: Code, form: Form = "euclidean") -> str:
    """A dimension, one for each component, or where there is none the number of words."""
    if code.over.is_field or not hull_size(code, form):
        return str(hull_size(code, form))
    if code.over.is_split:
        return str(module_of(code).hull(twist_of(code.over, form)).type)
    return raised(f"{code.over.q}^{hull_size(code, form)} words")


def form_name(form: Form) -> str:
    """What goes before "LCD" or "dual"."""
    return {"euclidean": "", "hermitian": "Hermitian "}.get(str(form), f"{form}-Galois ")


def labelled_parts(report: Report) -> list[tuple[str, AnyReport]]:
    places = component_places(report.code.over) if report.components else []
    parts: list[tuple[str, AnyReport]] = [("Code", report)]
    parts += [(f"C{i + 1} ({places[i]})", part) for i, part in enumerate(report.components)]
    return [*parts, ("Gray image", report.gray)] if report.gray else parts


def matrix_blocks(name: str, matrix: Matrix, source: str) -> list[Block]:
    """A matrix, or the corner of a large one. `source` is the Python that gives all of it."""
    rows, columns = matrix.shape
    if not rows * columns:
        return [Paragraph((Math(name), " has no rows." if name else "A matrix with no entries."))]
    if rows * columns <= _MOST_ENTRIES and columns <= 48:
        return [Grid(name, matrix.tolist())]
    corner = [row + ["…"] * (columns > 20) for row in matrix[:8, :20].tolist()]
    corner += [["…"] * len(corner[0])] * (rows > 8)
    return [Grid(name, corner), Paragraph(f"The top left of {rows}×{columns}; {source} has all of it.")]
