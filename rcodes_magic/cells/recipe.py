"""A construction with its arguments: the step between a cell's text and a code."""

import operator
import re
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field, replace
from functools import partial
from typing import Any

from ..algebra import interop
from ..algebra.alphabets import GF, Alphabet, base_of
from ..algebra.arrays import Array, Matrix, require_split
from ..algebra.forms import Form, twist_of
from ..algebra.names import alphabet
from ..algebra.polynomials import Polynomial
from ..codes.code import Code, given_checks, keep_checks, own_gray_map, remember_form, take_over_work
from ..codes.gray import GrayMap
from ..codes.gray_formulas import is_formula
from ..codes.read_as import ReadAs
from ..runtime.errors import RcodeError, located, quoted, setting, suggestion
from . import values
from .registry import COMMON_KEYS, Parameter, Plugin, constructions, find_construction
from .syntax import GREEK, Cell, Keys, Text, parse_cell, write_cell


def canonical_key(plugin: Plugin, written: str, extra: Mapping[str, str] = COMMON_KEYS) -> str | None:
    """The key that a user's spelling stands for: any letter case, Greek letters, and C2 for a parameter C."""
    keys = [parameter.key for parameter in plugin.parameters] + [key for key in extra if not plugin.has(key)]
    if written in keys:
        return written
    folded = GREEK.get(written.lower(), written.lower()).removesuffix("_")
    if key := next((key for key in keys if key.lower() == folded), None):
        return key
    for parameter in plugin.parameters:
        match = re.fullmatch(rf"{parameter.key.lower()}_?([1-9][0-9]{{0,2}})", folded)
        if match and (parameter.per_component or parameter.kind == "element"):
            return parameter.key + match[1]
    return None


def keys_for(parameter: Parameter, over: Alphabet) -> list[str]:
    """The numbered keys of a parameter that has one for each component."""
    return [f"{parameter.key}{i + 1}" for i in range(over.component_count)] if parameter.per_component else []


def read_cell(text: str, magic: str = "rcode", extra: Mapping[str, str] = COMMON_KEYS) -> tuple[Cell, Plugin]:
    """Parse a cell, find its construction, and spell its keys as the construction does."""

    def keys_of(name: str) -> Keys:
        plugin = find_construction(name)
        names = [*(parameter.key for parameter in plugin.parameters), *extra]
        return Keys(lambda key: canonical_key(plugin, key, extra) is not None, names)

    cell = parse_cell(text, keys_of, magic)
    plugin = find_construction(cell.construction)
    cell.values = with_canonical_keys(plugin, cell.values, extra)
    return cell, plugin


def with_canonical_keys(
    plugin: Plugin, given: Mapping[str, Any], extra: Mapping[str, str] = COMMON_KEYS
) -> dict[str, Any]:
    result: dict[str, Any] = {}
    for written, value in given.items():
        key, line = canonical_key(plugin, written, extra), getattr(value, "line", None)
        if key is None:
            known = [parameter.key for parameter in plugin.parameters] + list(extra)
            numbered = [parameter.key for parameter in plugin.parameters if parameter.per_component]
            advice = suggestion(written, known)
            if numbered and re.fullmatch(r"[^\W\d]_?\d", written):
                advice = f"The keys by component are {numbered[0]}1, {numbered[0]}2, …"
            raise RcodeError(f"{plugin.name} has no key {quoted(written)}. {advice}", line=line)
        if key in result:
            raise RcodeError("it is given twice.", line=line, key=key)
        result[key] = value
    return result


class CellValues:
    """The values of a cell, with variables and files fetched, and errors placed at their keys."""

    def __init__(self, written: Mapping[str, Any], variables: Mapping[str, Any] | None, door: str = "cell") -> None:
        self.door = door
        self.lines = {key: getattr(value, "line", None) for key, value in written.items()}
        self.values: dict[str, Any] = {}
        for key, value in written.items():
            if value is not None:
                with located(line=self.lines[key], key=key):
                    self.values[key] = values.fetch(value, variables)

    def read(self, key: str, convert: Callable[[Any], Any], default: Any = None) -> Any:
        if key not in self.values:
            return default
        with located(line=self.lines[key], key=key):
            return convert(self.values[key])

    def common(self, plugin: Plugin, key: str, convert: Callable[[Any], Any], default: Any = None) -> Any:
        """Read a key of every cell, unless the plugin has a parameter of that name."""
        return default if plugin.has(key) else self.read(key, convert, default)

    def converter(self, plugin: Plugin) -> values.Converter:
        integers = self.read("integers", lambda value: values.read_text_value(value, ("mod", "packed")))
        over = self.read("over", lambda v: alphabet(values.read_text_value(v) if isinstance(v, Text) else v, integers))
        order = self.common(plugin, "coefficients", lambda v: values.read_text_value(v, ("descending", "ascending")))
        converter = values.Converter(over or self._implied_alphabet(plugin), integers, order, self.door)
        if converter.over.parts and not plugin.takes_mixed:
            able = ", ".join(name for name, other in constructions().items() if other.takes_mixed)
            cause = f"{plugin.name} needs one alphabet for all coordinates. Over a mixed one, use {able}."
            raise RcodeError(cause, line=self.lines.get("over"), key="over")
        for parameter in plugin.parameters:
            if parameter.kind == "element" and not parameter.per_component:
                self._join_components(plugin, parameter, converter)
        return converter

    def _join_components(self, plugin: Plugin, parameter: Parameter, converter: values.Converter) -> None:
        """An element of a split ring may be given by its components: lambda1, lambda2, …"""
        over, name = converter.over, parameter.key
        given = [key for key in self.values if re.fullmatch(rf"{name}\d+", key) and not plugin.has(key.lower())]
        numbered = [f"{name}{number + 1}" for number in range(over.component_count)]
        if given:
            with located(line=self.lines[given[-1]], key=given[-1]):
                require_split(over, "a value for each component")
                if set(given) != set(numbered) or name in self.values:
                    raise RcodeError(f"give either {name} alone, or all of {', '.join(numbered)}.")
            parts = [
                self.read(key, partial(converter.convert, replace(parameter, per_component=True))) for key in numbered
            ]
            self.values = {key: value for key, value in self.values.items() if key not in numbered}
            self.values[name], self.lines[name] = sum(map(operator.mul, over.idempotents, parts)), self.lines[given[0]]

    def _implied_alphabet(self, plugin: Plugin) -> Alphabet:
        for parameter in plugin.parameters:
            value = None if parameter.per_component else self.values.get(parameter.key)
            if isinstance(value, Code | Array | Polynomial):
                return value.over
            if value is not None and interop.is_galois(value):
                return GF(type(value).order)
        raise RcodeError(f"over is missing. Name the alphabet, as in {setting('over', 'GF(5)', self.door)}.")


@dataclass(frozen=True)
class Recipe:
    """`arguments` has converted values by key, defaults included. `texts` has those that a cell shows as given."""

    plugin: Plugin
    over: Alphabet
    arguments: dict[str, Any]
    gray: Matrix | GrayMap | None = None
    texts: dict[str, str | None] = field(default_factory=dict)
    notes: tuple[str, ...] = ()
    sources: tuple[Code, ...] = ()
    form: Form = "euclidean"
    read_as: tuple[ReadAs, ...] = ()
    check_matrices: tuple[Matrix, ...] = ()

    @staticmethod
    def read(plugin: Plugin, given: CellValues) -> "Recipe":
        converter = given.converter(plugin)
        over, arguments, texts = converter.over, {}, dict[str, str | None]()
        allowed = {*COMMON_KEYS, *(key for p in plugin.parameters for key in (p.key, *keys_for(p, over)))}
        for key in given.values.keys() - allowed:
            raise RcodeError(f"{over} has {over.component_count} components.", line=given.lines[key], key=key)
        for parameter in plugin.parameters:
            numbered = keys_for(parameter, over)
            keys = [key for key in (parameter.key, *numbered) if key in given.values]
            if keys and parameter.per_component:
                with located(line=given.lines[keys[0]], key=keys[0]):
                    require_split(over, "a value for each component")
            if keys and keys not in ([parameter.key], numbered):
                raise RcodeError(
                    f"give either {parameter.key} alone, or all of {', '.join(numbered)}.",
                    line=given.lines[keys[-1]],
                    key=keys[-1],
                )
            for key in keys:
                arguments[key] = given.read(key, partial(converter.given, key, parameter))
                if values.is_family_call(given.values[key]):
                    texts[key] = given.values[key].text
            if not keys:
                if parameter.required:
                    wanted = ", ".join(numbered) or parameter.key
                    raise RcodeError(
                        f"{plugin.name} needs {wanted}{f' ({parameter.help})' if parameter.help else ''}.",
                        key=(numbered or [parameter.key])[0],
                    )
                default = parameter.default
                with located(key=parameter.key):
                    arguments[parameter.key] = (
                        None
                        if default is None
                        else converter.convert(parameter, Text(default) if isinstance(default, str) else default)
                    )
                texts[parameter.key] = None
        # A code from a variable or a file brings its Gray map along.
        sources = tuple(value for value in given.values.values() if isinstance(value, Code) and value.over == over)
        inherited = next((_as_written(gray) for gray in map(own_gray_map, sources) if gray), None)
        gray = given.read("gray", partial(_read_gray_map, converter), inherited)
        form = given.common(plugin, "form", partial(read_form, over), "euclidean")
        checks = (*converter.check_matrices, *(rows for rows in map(given_checks, sources) if rows is not None))
        notes, read_as = tuple(converter.notes), tuple(converter.read_as)
        return Recipe(plugin, over, arguments, gray, texts, notes, sources, form, read_as, checks)

    def with_values(self, changes: Mapping[str, Any]) -> "Recipe":
        """The same recipe with other converted values, `gray` among them."""
        arguments = {key: value for key, value in changes.items() if key != "gray"}
        texts = {key: text for key, text in self.texts.items() if key not in changes}
        read_as = tuple(reading for reading in self.read_as if reading.key not in changes)
        gray = changes.get("gray", self.gray)
        return replace(self, arguments=self.arguments | arguments, gray=gray, texts=texts, read_as=read_as)

    def bare_code(self) -> Code:
        """What the plugin returns, with the Gray map. The search calls this for every candidate."""
        plugin, known = self.plugin, self.arguments
        passed: dict[str, Any] = {"over": self.over} if plugin.takes_alphabet else {}
        if plugin.takes_form:
            passed["form"] = self.form
        for parameter in plugin.parameters:
            value = known.get(parameter.key)
            if parameter.per_component and (value is not None or parameter.key not in known):
                value = tuple(known.get(key, value) for key in keys_for(parameter, self.over))
            passed[parameter.name] = value
        code = plugin(**passed)
        if not isinstance(code, Code):
            raise RcodeError(f"{plugin.name} must return a Code, not {quoted(type(code).__name__)}.")
        return code if self.gray is None else code.with_gray_map(self.gray)

    def code(self) -> Code:
        code = self.bare_code().annotated(notes=self.notes)
        code.recipe, code.read_as = self.cell(), self.read_as
        for checks in self.check_matrices:
            keep_checks(code, checks)
        remember_form(code, self.form)
        for source in self.sources:
            if source == code:  # What was proved about it, or loaded with it, still holds.
                take_over_work(code, source)
        return code

    def cell(self) -> str:
        """A cell that stands alone: what variables and files held is written out."""
        written = {"over": str(self.over)}
        for key, value in self.arguments.items():
            if text := self.texts[key] if key in self.texts else values.write_value(value):
                written[key] = text
        if self.gray is not None:
            written["gray"] = values.write_value(
                self.gray if self.over.ring.is_split else GrayMap(self.over, self.gray)
            )
        if self.form != "euclidean":
            written["form"] = str(self.form)
        return write_cell(self.plugin.name, written)


def _as_written(gray: GrayMap) -> Matrix | GrayMap:
    """A cell shows a map as its matrix where that can be read back, and otherwise as a formula."""
    return gray.matrix if gray.over.ring.is_split and len(gray.matrix) == gray.matrix.shape[1] else gray


def gray_text(code: Code) -> str | None:
    """The value of the key gray that gives a code its map; None for the usual map."""
    gray = own_gray_map(code)
    return values.write_value(_as_written(gray)) if gray else None


def _read_gray_map(converter: values.Converter, value: Any) -> Matrix | GrayMap:
    over = converter.over
    if over.is_field:
        raise RcodeError(f"a Gray map takes a ring to its field, and {over} is a field already.")
    if isinstance(value, Text) and (is_formula(value.text) or not over.is_split):
        return GrayMap(over, value.text, converter.integers)
    if isinstance(value, GrayMap | Matrix):
        return _as_written(GrayMap(over, value))
    return _as_written(GrayMap(over, converter.matrix(value, base_of(over)) if over.is_split else value))


def read_form(over: Alphabet, value: Any) -> Form:
    word = values.read_text_value(value).lower()
    form: Form = int(word) if re.fullmatch("[0-9]{1,3}", word) else word
    return form if twist_of(over, form) else "euclidean"


def recipe_of(cell: str) -> Recipe:
    """The recipe of a cell that uses no variables."""
    parsed, plugin = read_cell(cell)
    return Recipe.read(plugin, CellValues(parsed.values, None))


def rebuilt(code: Code) -> Code:
    """What a code's own cell gives, if that is the code. A file may have been edited, or a plugin changed."""
    try:
        cell, plugin = read_cell(code.recipe or "")
        if any(map(values.is_file_call, cell.values.values())):
            raise RcodeError("it names a file, and a saved cell may open none.")
        again = Recipe.read(plugin, CellValues(cell.values, None)).code()
        if again != code or gray_text(again) != gray_text(code):
            raise RcodeError("it gives another code.")
    except RcodeError as fault:
        raise RcodeError(f"the cell that came with this code does not rebuild it here: {fault}") from None
    return again


def form_in_cell(code: Code) -> Form:
    """The inner product that a code's cell names."""
    cell, plugin = read_cell(code.recipe or "")
    is_named = "form" in cell.values and not plugin.has("form")
    return read_form(code.over, cell.values["form"]) if is_named else "euclidean"


def build(construction: str, /, **arguments: Any) -> Code:
    """Build a code. Each argument is text, as in a cell, or a Python value; write `lambda_` for lambda.

    >>> rc.build("circulant", over="R(5)", row="3v+2v^2, 4v, 3+2v", lambda_="2+v")
    [6, 3] Linear Code over R(5)
    """
    plugin = find_construction(str(construction))
    keys = {
        key: help for key, help in COMMON_KEYS.items() if key in ("over", "gray", "integers", "coefficients", "form")
    }
    return Recipe.read(plugin, CellValues(with_canonical_keys(plugin, arguments, keys), None, "call")).code()
