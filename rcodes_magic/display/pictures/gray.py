"""How a code over a ring splits into components, and joins into its Gray image."""

from typing import Any

import numpy as np
from matplotlib.collections import LineCollection, PolyCollection

from ...algebra.alphabets import component_places
from ...algebra.arithmetic import values_of
from ...algebra.arrays import Vector
from ...codes.code import Code, form_of, module_of
from ..phrases import form_name, hull_text, numbered, parameters, raised
from .matrices import nonzero_labels, show_cells
from .style import GREY, INK, NEUTRAL, ON_FILL, SECONDS, at_most, component_colour, picture_budget, tint, title

_MOST_PLACES = 8


def _map_name(code: Code) -> str:
    if code.gray_map.is_standard:
        return "the paper's map" if str(code.over).startswith("R(") else "the usual map"
    return "a mixing map" if code.gray_map.mixes else "a monomial map"


def structure(code: Code, ax: Any) -> tuple[float, float]:
    count, budget = code.over.component_count, picture_budget()
    at_most("components", count, 12)

    def box(x: float, y: float, name: str, part: Code, colour: str) -> Any:
        form = form_of(code)
        kind = form_name(form)
        hull = (
            f"{kind}self-dual"
            if part.is_self_dual(form)
            else f"{kind}LCD"
            if part.is_lcd(form)
            else f"hull {hull_text(part, form)}"
        )
        text = f"{name}\n{parameters(part, module_of(part).distance(budget.within(SECONDS / (count + 2))))}\n{hull}"
        frame = {"boxstyle": "round,pad=0.5", "facecolor": tint(colour), "edgecolor": colour, "linewidth": 1.4}
        return ax.text(
            x,
            y,
            raised(text),
            ha="center",
            va="center",
            fontsize=10,
            color=INK,
            bbox=frame,
            linespacing=1.3,
            zorder=2,
            in_layout=False,
        )

    middle = (count - 1) / 2
    whole = box(0, middle, f"C over {code.over}".replace("/", "/\n"), code, GREY)
    image = box(2, middle, f"Gray image over {code.over.field}", code.gray_image(), GREY)
    for index, (place, part) in enumerate(zip(component_places(code.over), code.components, strict=True)):
        colour = component_colour(index)
        own = box(1, index, f"{numbered('C', index)} at {place}", part, colour)
        arrow = {"arrowstyle": "-|>", "color": colour, "linewidth": 1.6, "shrinkA": 9, "shrinkB": 9}
        for tail, head in ((whole, own), (own, image)):
            ax.annotate("", (0, 0.5), (1, 0.5), xycoords=head, textcoords=tail, arrowprops=arrow, in_layout=False)
    ax.set(xlim=(-0.48, 2.52), ylim=(count - 0.5, -0.5))
    ax.axis("off")
    how = "mixed by the Gray matrix" if code.gray_map.mixes else "joined as a direct sum"
    title(ax, f"Split by evaluating {', '.join(code.over.variables)}, then {how}")
    return 7.6, 0.5 + 0.95 * max(count, 1.4)


def codeword(code: Code, ax: Any) -> tuple[float, float]:
    """A fixed, typical word, since a lightest one lies in a single component. Long words are cut short."""
    over, count = code.over, code.over.component_count
    at_most("components", count, 12)
    message = np.random.default_rng(1).integers(0, over.q, (count, len(code.generator)), np.uint8)
    word = code.encode(Vector(over, message))
    places = min(code.n, max(2, 3 * _MOST_PLACES // max(count, 3)))
    last = code.n - places  # The end of a systematic word is the part worth seeing.
    shown, image = word[last:], code.gray_map(word)
    boxes, faces, lines, strokes = [], [], list[Any](), list[str]()

    def cell(x: float, y: float, width: float, text: str, colour: str) -> None:
        boxes.append([(x + dx * width / 2, y + dy * 0.3) for dx, dy in ((-1, -1), (1, -1), (1, 1), (-1, 1))])
        faces.append((0.96, 0.96, 0.96) if text == "0" else tint(colour, 0.35))
        size = min(10, width * 7.4 / places * 72 / (0.62 * len(text) + 0.4))
        ax.text(x, y, raised(text), ha="center", va="center", fontsize=size, color=INK, gid=ON_FILL, in_layout=False)

    bottom, slot = count + 1.6, 0.94 / count
    at_most("symbols in the image of an entry", len(image) // code.n, count)
    symbols, mix = image[count * last :].tolist(), values_of(code.gray_map.matrix)[0]
    for place, entry in enumerate(shown):
        cell(place, -0.3, 0.94, str(entry), GREY)
        xs = place + slot * (np.arange(count) - (count - 1) / 2)
        for index, value in enumerate(entry.components):
            colour = component_colour(index)
            cell(xs[index], index + 1, slot, str(value), colour)
            cell(
                xs[index],
                bottom,
                slot,
                symbols[count * place + index],
                GREY if code.gray_map.mixes else component_colour(int(mix[:, index].argmax())),
            )
            paths = [
                [(xs[index], 0), (xs[index], count + 0.5), (xs[j], bottom - 0.3)] for j in np.flatnonzero(mix[index])
            ]
            lines, strokes = lines + paths, strokes + [colour] * len(paths)
    ax.add_collection(LineCollection(lines, colors=strokes, linewidths=0.9, zorder=0))
    ax.add_collection(PolyCollection(boxes, facecolors=faces, edgecolors=GREY, linewidths=0.7))
    names = [f"{at}: weight {part.weight}" for at, part in zip(component_places(over), word.components, strict=True)]
    ax.set_yticks(
        [-0.3, *range(1, count + 1), bottom],
        [f"word: weight {word.weight}", *names, f"image: weight {image.weight}"],
        fontsize=9,
    )
    ax.set_xticks(range(places), [str(last + place + 1) for place in range(places)], fontsize=9)
    ax.set(xlim=(-0.55, places - 0.45), ylim=(bottom + 0.45, -0.75))
    ax.tick_params(length=0)
    ax.spines[:].set_visible(False)
    title(ax, f"A codeword through {_map_name(code)}" + f" (its last {places} of {code.n} coordinates)" * bool(last))
    return 9.0, 1.0 + 0.42 * (bottom + 1)


def blocks(code: Code, ax: Any) -> tuple[float, float]:
    count, n = code.over.component_count, code.n
    at_most("symbols in the image of an entry", code.gray_map.matrix.shape[1], count)
    matrix = code.gray_map.rows([part.basis for part in module_of(code).parts("this picture")])
    at_most("entries", values_of(matrix).size, 4_000_000)
    if not len(matrix):
        matrix = code.over.field.zeros(1, count * n)
    matrix = matrix[:, np.arange(count * n).reshape(n, count).T.ravel()]
    heights = [part.k for part in module_of(code).parts("this picture")]
    shades = np.array([tint(component_colour(i), 0.55) for i in range(count)]).repeat(heights, axis=0)
    colours = np.where(values_of(matrix)[0, :, :, None] != 0, shades[:, None] if len(shades) else 1.0, np.ones(3))
    width, height = show_cells(ax, colours, nonzero_labels(matrix), 7.2)
    ends = np.cumsum(heights)
    for index in range(1, count):
        ax.axvline(index * n - 0.5, color=NEUTRAL, linewidth=1.2)
        ax.axhline(ends[index - 1] - 0.5, color=NEUTRAL, linewidth=1.2)
    used = np.flatnonzero(heights)
    ax.set_yticks((ends - np.array(heights) / 2 - 0.5)[used], [numbered("C", i) for i in used.tolist()], fontsize=10)
    ax.set_xticks(n * (np.arange(count) + 0.5) - 0.5, [f"symbol {i + 1}" for i in range(count)], fontsize=9)
    ax.tick_params(length=0)
    effect = "each component spreads over several blocks" if code.gray_map.mixes else "one block for each component"
    title(ax, f"Gray generator under {_map_name(code)}: {effect}")
    return max(width + 0.7, 7.4), height + 0.8
