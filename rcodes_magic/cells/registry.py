"""The plugin contract, and the discovery of plugins. docs/plugins.md is the how-to."""

import inspect
import re
import threading
import typing
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from functools import cached_property
from importlib.metadata import entry_points
from types import ModuleType, NoneType, UnionType
from typing import Annotated, Any, Literal, TypeVar

import numpy as np
from numpy.typing import NDArray

from ..algebra.alphabets import Alphabet
from ..algebra.arrays import Element, Matrix, Vector
from ..algebra.forms import Form
from ..algebra.polynomials import Polynomial
from ..codes.code import Code
from ..runtime.errors import RcodeError, quoted, suggestion

GROUP = "rcodes.constructions"
COMMON_KEYS = {
    "over": "the alphabet: GF(9), R(5), Z(8), GR(4,2), GF(2)[u]/(u^2), Z(2)^3 x Z(4)^2",
    "gray": "the Gray map: a formula such as a+bu -> (b, a+b), or an invertible matrix on the values",
    "form": "euclidean, hermitian or a Galois number: the inner product for every dual and hull",
    "integers": "mod or packed: what an integer of p or more means in GF(p^m)",
    "coefficients": "descending or ascending: the order of a polynomial that is given as 112 or (w, 1, 1)",
    "weights": "true to compute the weight distributions",
    "lightest": "how many of the lightest weights to count",
    "table": "best known codes to compare with: codetables, guava or a CSV file",
    "timeout": "seconds for the whole report",
    "checkpoint": "a file in which a long search for the distance is kept, and from which it goes on",
    "scheduler": "the address of a Dask cluster for that search",
    "draw": "pictures to show below the report",
}
RESERVED_KEYS = ("over", "gray", "integers", "weights", "timeout", "draw")
"""No parameter may be called so. Plugins are older than the other keys, so there a parameter keeps its name."""

_Function = TypeVar("_Function", bound=Callable[..., Any])
_Item = TypeVar("_Item")

IntegerMatrix = Annotated[NDArray[np.int64], "integer matrix"]
"""A parameter that is a matrix of whole numbers, whatever the alphabet."""
PerComponent = Annotated[tuple[_Item, ...], "per component"]
"""A parameter X given as X1, X2, … over the field, one for each root, or as X for all."""

_MIXED_TOO = Annotated[Alphabet, "mixed"]

_KINDS = {
    Element: "element",
    Vector: "vector",
    Matrix: "matrix",
    Polynomial: "polynomial",
    list[Polynomial]: "polynomials",
    Code: "code",
    IntegerMatrix: "integer matrix",
    int: "integer",
    list[int]: "integers",
    bool: "flag",
    str: "text",
}


class PluginFailure(RcodeError):
    """A plugin crashed, or wanted one that is not there. Unlike a refusal, that says nothing about its arguments."""


class PluginWarning(UserWarning):
    """A plugin could not be loaded. The others are unaffected."""


@dataclass(frozen=True)
class Parameter:
    """`name` is the function's, and `key` the cell's: the same without a trailing underscore."""

    name: str
    kind: str
    help: str = ""
    default: Any = inspect.Parameter.empty
    choices: tuple[str, ...] = ()
    per_component: bool = False
    or_polynomials: bool = False
    is_skew: bool = False
    role: str = ""  # Of a matrix: "additive" or "stabilizer", if its rows generate such a code.

    @property
    def key(self) -> str:
        return self.name.removesuffix("_")

    @property
    def required(self) -> bool:
        return self.default is inspect.Parameter.empty


@dataclass(frozen=True)
class Plugin:
    """A construction, or a family of integer matrices."""

    name: str
    function: Callable[..., Any]
    is_family: bool
    takes_alphabet: bool
    parameters: tuple[Parameter, ...]
    description: str
    example: str
    takes_form: bool = False
    takes_mixed: bool = False

    @property
    def summary(self) -> str:
        return " ".join(self.description.split("\n\n")[0].split())

    @cached_property
    def _keys(self) -> set[str]:
        return {parameter.key.lower() for parameter in self.parameters}

    def has(self, key: str) -> bool:
        return key in self._keys

    def __call__(self, **arguments: Any) -> Any:
        try:
            return self.function(**arguments)
        except RcodeError:
            raise
        except Exception as failure:
            raise PluginFailure(f"{self.name} failed with {type(failure).__name__}: {failure}") from failure


def _sections(function: Callable[..., Any]) -> tuple[str, dict[str, str], str]:
    """A docstring's description, its `Args:` by name, and its `Example:`."""
    description, *rest = re.split(r"^(Args|Example):[ \t]*$", inspect.getdoc(function) or "", flags=re.M)
    sections = {title: inspect.cleandoc(text) for title, text in zip(rest[::2], rest[1::2], strict=True)}
    helps = re.findall(r"^(\w+):(.*(?:\n +.*)*)", sections.get("Args", ""), flags=re.M)
    return description.strip(), {name: " ".join(text.split()) for name, text in helps}, sections.get("Example", "")


def _parameter(name: str, annotation: Any, default: Any, help: str) -> Parameter:
    options = [option for option in typing.get_args(annotation) if option is not NoneType]
    if typing.get_origin(annotation) in (typing.Union, UnionType) and len(options) == 1:
        annotation = options[0]
    if set(options) == {Matrix, list[Polynomial]}:
        return Parameter(name, "matrix", help, default, or_polynomials=True)
    for role in ("additive", "stabilizer"):
        if annotation == Annotated[Matrix, role]:
            return Parameter(name, "matrix", help, default, role=role)
    per_component = "per component" in getattr(annotation, "__metadata__", ())
    if per_component:
        annotation = typing.get_args(annotation.__origin__)[0]
    if annotation == Annotated[Polynomial, "skew"]:
        return Parameter(name, "polynomial", help, default, per_component=per_component, is_skew=True)
    if typing.get_origin(annotation) is Literal and all(isinstance(c, str) for c in typing.get_args(annotation)):
        return Parameter(name, "text", help, default, typing.get_args(annotation), per_component)
    if annotation not in _KINDS:
        raise RcodeError(
            f"its parameter {name} needs one of these annotations: rc.Element, rc.Vector, rc.Matrix, rc.Polynomial, "
            "rc.Code, rc.IntegerMatrix, rc.PerComponent[…], list[rc.Polynomial], int, list[int], bool, str, "
            "or a Literal of strings."
        )
    return Parameter(name, _KINDS[annotation], help, default, (), per_component)


def _describe(function: Callable[..., Any], name: str, is_family: bool) -> Plugin:
    try:
        if not (inspect.isfunction(function) and re.fullmatch(r"[A-Za-z]\w*", name, re.ASCII)):
            raise RcodeError("a plugin is a function, and its name is made of letters, digits and underscores.")
        hints = typing.get_type_hints(function, include_extras=True)
        description, helps, example = _sections(function)
        declared, parameters = inspect.signature(function).parameters, []
        takes_form = False
        for key, given in declared.items():
            if given.kind not in (given.POSITIONAL_OR_KEYWORD, given.KEYWORD_ONLY):
                raise RcodeError(f"its parameter {key} cannot be passed by name.")
            if key == "over" and hints.get(key, Alphabet) in (Alphabet, _MIXED_TOO) and not is_family:
                continue
            if key == "form" and hints.get(key) == Form and not is_family:
                takes_form = True
                continue
            parameter = _parameter(key, hints.get(key), given.default, helps.get(key, ""))
            if parameter.key.lower() in RESERVED_KEYS:
                raise RcodeError(f"every cell has the key {parameter.key}, so a parameter cannot be called that.")
            if is_family and parameter.kind != "integer":
                raise RcodeError(f"a matrix family takes whole numbers only, so {key} must be an int.")
            parameters.append(parameter)
    except (RcodeError, NameError) as fault:
        raise RcodeError(f"{name} cannot be a plugin: {fault}") from None
    takes_mixed = hints.get("over") == _MIXED_TOO
    return Plugin(
        name.lower(),
        function,
        is_family,
        "over" in declared,
        tuple(parameters),
        description,
        example,
        takes_form,
        takes_mixed,
    )


class _Registry:
    def __init__(self) -> None:
        self._plugins: dict[tuple[bool, str], Plugin] = {}
        self._waiting: list[Plugin] = []
        self._discovery = "not begun"
        self._lock = threading.RLock()

    def _insert(self, plugin: Plugin) -> None:
        old = self._plugins.get((plugin.is_family, plugin.name))
        if old and old.function.__module__ != plugin.function.__module__:  # The same module is being run again.
            raise RcodeError(f"the name {plugin.name} is taken, by {old.function.__module__}. Choose another.")
        self._plugins[plugin.is_family, plugin.name] = plugin

    def add(self, plugin: Plugin) -> None:
        with self._lock:
            # Discovery imports modules, so it cannot begin while one of them may be half imported.
            if plugin.function.__module__ == "__main__":
                self._discover()
            if self._discovery == "done":
                self._insert(plugin)
            else:
                self._waiting.append(plugin)

    def _admit(self, plugin: Plugin) -> None:
        try:
            self._insert(plugin)
        except RcodeError as clash:
            warnings.warn(f"a plugin of {plugin.function.__module__} was left out: {clash}", PluginWarning, 1)

    def _discover(self) -> None:
        if self._discovery != "not begun":
            return
        self._discovery = "under way"
        try:
            points = sorted(entry_points(group=GROUP), key=lambda point: point.name)
            for point in points:
                try:
                    loaded = point.load()
                    if not isinstance(loaded, ModuleType) and all(loaded is not p.function for p in self._waiting):
                        self._waiting.append(_describe(loaded, point.name, False))
                except (Exception, SystemExit) as failure:
                    message = (
                        f"the plugin {point.name} ({point.value}) was left out: {type(failure).__name__}: {failure}"
                    )
                    warnings.warn(message, PluginWarning, 1)
            # Our own distribution goes first, so that no other can take its names.
            ours = tuple(p.module for p in points if p.dist and p.dist.name.replace("-", "_") == "rcodes_magic")
            for plugin in sorted(self._waiting, key=lambda plugin: not plugin.function.__module__.startswith(ours)):
                self._admit(plugin)
            self._waiting, self._discovery = [], "done"
        finally:
            if self._discovery != "done":
                self._discovery = "not begun"

    def replace(self, plugins: Iterable[Plugin]) -> None:
        with self._lock:
            self._discover()
            self._plugins |= {(plugin.is_family, plugin.name): plugin for plugin in plugins}

    def all(self, families: bool) -> dict[str, Plugin]:
        with self._lock:
            self._discover()
            return {name: plugin for (kind, name), plugin in sorted(self._plugins.items()) if kind == families}


_registry = _Registry()


def _decorator(function: _Function | None, name: str | None, is_family: bool) -> Any:
    def register(function: _Function) -> _Function:
        _registry.add(_describe(function, name or getattr(function, "__name__", ""), is_family))
        return function

    return register if function is None else register(function)


@typing.overload
def construction(function: _Function) -> _Function: ...
@typing.overload
def construction(*, name: str) -> Callable[[_Function], _Function]: ...
def construction(function: _Function | None = None, *, name: str | None = None) -> Any:
    """Register a function that returns a `Code`. Its signature and docstring give the cell's keys and their help.

    >>> @rc.construction
    ... def twice(row: rc.Vector) -> rc.Code:
    ...     "A circulant, side by side with itself."
    ...     return rc.Code(rc.Matrix.block([[row.circulant()] * 2]))
    >>> rc.build("twice", over=2, row="110")
    [6, 2] Linear Code over GF(2)
    """
    return _decorator(function, name, False)


@typing.overload
def matrix_family(function: _Function) -> _Function: ...
@typing.overload
def matrix_family(*, name: str) -> Callable[[_Function], _Function]: ...
def matrix_family(function: _Function | None = None, *, name: str | None = None) -> Any:
    """Register a function from whole numbers to an integer matrix, which a cell can then call: `conference(6)`.

    >>> @rc.matrix_family
    ... def ones(n: int) -> rc.IntegerMatrix:
    ...     "One row of ones."
    ...     return [[1] * n]
    >>> rc.build("matrix", over=2, G="ones(5)")
    [5, 1] Linear Code over GF(2)
    """
    return _decorator(function, name, True)


def constructions() -> dict[str, Plugin]:
    """Every construction, by name.

    >>> rc.constructions()["extend"].summary
    'A code with one more coordinate, which makes every word sum to zero.'
    """
    return _registry.all(families=False)


def own_plugins() -> list[Plugin]:
    """The plugins that were defined in this process, which another would not discover."""
    installed = tuple(point.module for point in entry_points(group=GROUP))
    every = [*constructions().values(), *families().values()]
    return [plugin for plugin in every if not plugin.function.__module__.startswith(installed)]


def adopt(plugins: Iterable[Plugin]) -> None:
    """Take over the plugins of the process that sent some work, in place of any with their names."""
    _registry.replace(plugins)


def families() -> dict[str, Plugin]:
    return _registry.all(families=True)


def find_construction(name: str) -> Plugin:
    known = constructions()
    if name.lower() not in known:
        raise PluginFailure(f"there is no construction {quoted(name)}. {suggestion(name, known)}")
    return known[name.lower()]
