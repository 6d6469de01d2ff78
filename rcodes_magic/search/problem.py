"""A search cell, read: what is fixed, what is open, and what is wanted."""

import copy
import hashlib
from dataclasses import dataclass
from functools import partial
from typing import Any

import numpy as np

from ..algebra.alphabets import base_of
from ..algebra.arithmetic import arithmetic_of
from ..cells import values
from ..cells.recipe import CellValues, Recipe, keys_for
from ..cells.registry import COMMON_KEYS, Parameter, Plugin
from ..cells.syntax import Text
from ..cells.values import whole
from ..codes.gray import has_usual_map
from ..runtime import limits
from ..runtime.errors import RcodeError, located
from .goals import Condition, Measure, read_conditions
from .space import Space, is_open

SEARCH_KEYS = {key: COMMON_KEYS[key] for key in ("over", "gray", "integers", "coefficients", "form")} | {
    "require": "conditions on keys of the report: lcd, gray.fsd, not self_dual, hull <= 1",
    "maximize": "the key of the report to make large; d by default",
    "target": "stop when the best reaches this",
    "timeout": "seconds to search",
    "candidates": "how many candidates to try; with a seed, this fixes the result",
    "seed": "the seed of the random choices; 0 by default",
    "keep": "how many inequivalent finds to list; 5 by default",
    "workers": "the number of processes; all cores by default",
    "checkpoint": "a file from which the search goes on, and to which it saves",
    "scheduler": "the address of a Dask scheduler",
}
_EXHAUSTED_UP_TO = 1_000_000


@dataclass(frozen=True)
class Problem:
    """All that decides which candidates are tried, and which are kept."""

    recipe: Recipe
    space: Space
    conditions: tuple[Condition, ...]
    objective: Measure
    seed: int
    keep: int
    open_texts: dict[str, str]

    @property
    def is_exhaustive(self) -> bool:
        return self.space.size <= _EXHAUSTED_UP_TO

    def recipe_at(self, digits: Any) -> Recipe:
        return self.recipe.with_values(self.space.values(np.asarray(digits)))

    def fingerprint(self) -> str:
        parts = (
            self.recipe.cell(),
            self.open_texts,
            list(map(str, self.conditions)),
            self.objective.path,
            self.seed,
            self.keep,
        )
        return hashlib.sha256(repr(parts).encode()).hexdigest()


def read_space(plugin: Plugin, given: CellValues) -> tuple[Recipe, Space, dict[str, str]]:
    """The recipe of the candidate whose digits are all zero, the space, and the open values as written."""
    converter = given.converter(plugin)
    over, space = converter.over, Space(converter.over, converter.integers)
    parameters = {key: p for p in plugin.parameters for key in (p.key, *keys_for(p, over))}
    texts = {
        key: value.text.strip()
        for key in (*parameters, "gray")
        if isinstance(value := given.values.get(key), Text)
        and is_open(value.text, getattr(parameters.get(key), "kind", ""))
    }
    if not texts:
        raise RcodeError("nothing is left open. Write ? for the values that the search should try.")
    for key, text in texts.items():
        with located(line=given.lines[key], key=key):
            if key == "gray":
                space.open_gray(text)
            elif parameters[key].kind == "polynomial" and text == "?":
                if "n" not in given.values or {"n", "lambda"} & texts.keys():
                    raise RcodeError(
                        "a lone ? runs over the divisors of x^n − λ, so n and lambda must be fixed. "
                        "Or write x^2 + ?x + ?."
                    )
                twist = given.read("lambda", partial(converter.convert, Parameter("lambda_", "element")), over(1))
                index = key.removeprefix(parameters[key].key)
                twist = twist.components[int(index or 1) - 1] if parameters[key].per_component else twist
                n = given.read("n", values.whole(1, limits.LENGTH))
                if parameters[key].is_skew or not twist.over.is_split:
                    theta = given.read("theta", lambda value: over.automorphism(values.read_text_value(value)))
                    if parameters[key].per_component or given.values.get("beta") is not None:
                        raise RcodeError("the divisors are listed only for g, with no derivation. Write x^2 + ?x + ?.")
                    space.open_listed_divisor(key, n, twist, theta or over.automorphism("id"))
                else:
                    space.open_divisor(key, twist.over, n, twist)
            else:
                space.open(key, parameters[key], text)
    first = space.values(np.zeros(len(space.radices), np.int64))
    if "gray" in first:
        first["gray"] = base_of(over).identity(arithmetic_of(over).width)
    fixed = copy.copy(given)
    fixed.values = {
        key: value for key, value in given.values.items() if key not in SEARCH_KEYS or key in COMMON_KEYS
    } | first
    return Recipe.read(plugin, fixed), space, texts


def read_problem(plugin: Plugin, given: CellValues) -> Problem:
    recipe, space, texts = read_space(plugin, given)
    has_image = recipe.gray is not None or has_usual_map(recipe.over)
    measure_at = partial(Measure.parse, over=recipe.over, form=recipe.form, has_image=has_image)

    def objective(value: Any) -> Measure:
        if (measure := measure_at(values.read_text_value(value))).is_flag:
            raise RcodeError(f"{measure.path} is true or false; put it under require.")
        return measure

    def conditions(value: Any) -> list[Condition]:
        text = ", ".join(map(str, value)) if isinstance(value, list | tuple) else values.read_text_value(value)
        return read_conditions(text, measure_at)

    return Problem(
        recipe,
        space,
        tuple(given.read("require", conditions, ())),
        given.read("maximize", objective, measure_at("d")),
        given.read("seed", whole(0), 0),
        given.read("keep", whole(1, 1000), 5),
        texts,
    )
