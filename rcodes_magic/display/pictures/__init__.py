"""Pictures. Each is a function of a subject and an `ax`, and matplotlib is imported only with this package."""

import io
import re
import threading
from collections.abc import Callable
from pathlib import Path
from typing import Any

from matplotlib.figure import Figure

from ...bounds.assessment import linear_dimension
from ...bounds.interval import BoundsTable
from ...codes.additive import AdditiveCode
from ...codes.code import Code, has_gray_map
from ...codes.gray import no_usual_map
from ...reports.comparison import Comparison
from ...reports.sweep import Sweep
from ...runtime.errors import RcodeError, quoted, suggestion
from ...runtime.files import write_bytes
from . import charts, graphs, gray, heat_maps, matrices
from .style import for_either_theme

Picture = Callable[[Any, Any], tuple[float, float]]
"""Draws on an `ax`, and returns the size in inches that suits it."""

FOR_RINGS: dict[str, Picture] = {
    "structure": gray.structure,
    "codeword": gray.codeword,
    "blocks": gray.blocks,
    "ideals": graphs.ideals,
    "elements": charts.elements,
}
FOR_ALL: dict[str, Picture] = {
    "weights": charts.weights,
    "bounds": charts.place,
    "generator": matrices.generator,
    "gram": matrices.gram,
    "tanner": graphs.tanner,
}
_OF_RESULTS: dict[type, Picture] = {
    Comparison: charts.places,
    Sweep: heat_maps.sweep_map,
    BoundsTable: heat_maps.bounds_map,
}
_OF_THE_IMAGE = ("weights", "bounds")
_DPI = 110
_rendering = threading.RLock()  # matplotlib's fonts are shared between threads.


class Drawing(Figure):
    """A figure that shows itself in a notebook without pyplot. There it has no background, to suit both themes."""

    def png(self) -> bytes:
        stream = io.BytesIO()
        with _rendering, for_either_theme(self):
            self.savefig(stream, format="png", dpi=_DPI, transparent=True, metadata={"Software": None})
        return stream.getvalue()

    def _repr_png_(self) -> bytes:
        return self.png()


def on_axes(picture: Picture, subject: Any, ax: Any) -> Any:
    if ax is not None:
        picture(subject, ax)
        return ax.figure
    figure = Drawing(layout="constrained", facecolor="white", dpi=_DPI)
    figure.set_size_inches(picture(subject, figure.add_subplot()))
    return figure


def pictures_for(code: Code) -> dict[str, Picture]:
    if isinstance(code, AdditiveCode):
        has_bounds = linear_dimension(code) is not None
        return {name: FOR_ALL[name] for name in ("weights", *["bounds"] * has_bounds, "generator")}
    if code.over.parts:  # The Gram matrix of the rows is not that of the mixed product.
        return {name: FOR_ALL[name] for name in (*_OF_THE_IMAGE * has_gray_map(code), "generator", "tanner")}
    if code.over.is_split:
        return FOR_ALL if code.over.is_field else FOR_RINGS | FOR_ALL
    return {name: picture for name, picture in FOR_ALL.items() if has_gray_map(code) or name not in _OF_THE_IMAGE}


def _checked(code: Code, name: str) -> str:
    if name not in pictures_for(code):
        if name in FOR_RINGS | FOR_ALL and (isinstance(code, AdditiveCode) or code.over.parts):
            raise RcodeError(f"this kind of code has no picture {name}. Choose from {', '.join(pictures_for(code))}.")
        if name in FOR_RINGS:
            raise RcodeError(f"the picture {name} needs a code over a split ring, and this one is over {code.over}.")
        if name in _OF_THE_IMAGE:
            raise RcodeError(no_usual_map(code.over))
        raise RcodeError(f"there is no picture {quoted(name)}. {suggestion(name, pictures_for(code))}")
    return name


def names_in(code: Code, text: str) -> tuple[str, ...]:
    """The pictures that a cell's `draw` asks for: names, all, or true for the usual one."""
    known = list(pictures_for(code))
    words = {"all": known, "true": known[:1], "false": []}.get(text.lower(), re.findall(r"[^\s,]+", text.lower()))
    return tuple(dict.fromkeys(_checked(code, word) for word in words))


def draw(subject: Any, name: str | None, ax: Any) -> Any:
    """A code has pictures by name; a comparison, a sweep and a table of bounds have one each."""
    if not isinstance(subject, Code):
        return on_axes(_OF_RESULTS[type(subject)], subject, ax)
    known = pictures_for(subject)
    return on_axes(known[_checked(subject, str(name).lower()) if name else next(iter(known))], subject, ax)


def save_figure(figure: Figure, path: str) -> None:
    """Write a figure atomically, in the format that the file's ending names."""
    kind, stream = Path(path).suffix.lower().lstrip("."), io.BytesIO()
    if kind not in ("svg", "pdf", "png"):
        raise RcodeError(f"a picture's file ends in .svg, .pdf or .png, which {quoted(path)} does not.")
    with _rendering:
        figure.savefig(stream, format=kind, dpi=300)
    write_bytes(path, stream.getvalue())
