"""Pickles name the modules of their classes, so the places that those had in earlier releases still lead to them."""

import sys
from importlib import import_module
from types import ModuleType

_NOW_IN = {
    "errors": ["runtime.errors"],
    "report": ["reports.report"],
    "comparison": ["reports.comparison", "reports.sweep"],
    "reports.finding": ["reports.claims.finding"],
    "codes.distance": ["engine.distance.result"],
    "codes.duality": ["engine.self_duality"],
    "codes.monomial": ["engine.spaces.monomial"],
}


def keep_open() -> None:
    for old, places in _NOW_IN.items():
        module = sys.modules[f"{__package__}.{old}"] = ModuleType(f"{__package__}.{old}")
        for place in places:
            names = vars(import_module(f".{place}", __package__))
            vars(module).update({name: value for name, value in names.items() if isinstance(value, type)})
