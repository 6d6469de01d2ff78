"""How kernels are compiled and cached."""

import contextlib
import sys
import time
from collections.abc import Callable
from contextvars import ContextVar
from typing import Any

import numba
from numba.core import event
from numba.core.compiler_lock import global_compiler_lock
from numba.extending import register_jitable

from .cache import KernelCache

# Kernels allocate nothing, and without the runtime numba counts no references in their loops.
_OPTIONS: dict[str, Any] = {"nogil": True, "_nrt": False, "error_model": "numpy", "no_cfunc_wrapper": True}

NOTICE = "rcodes_magic: compiling kernels for this machine, once (a few seconds)…"
announcer: ContextVar[Callable[[str], None] | None] = ContextVar("announcer", default=None)
"""Set by a caller that has its own way to show the notice."""


def kernel(function: Callable[..., Any]) -> Any:
    """Compile, on first use, a function that Python calls."""
    dispatcher = numba.njit(**_OPTIONS)(function)
    with contextlib.suppress(RuntimeError, OSError):  # No folder is writable, so each process compiles for itself.
        dispatcher._cache = KernelCache(function)
    return dispatcher


def helper(function: Callable[..., Any]) -> Any:
    """Compile a function that only kernels call. Unlike njit, this makes no copy for each constant argument."""
    return register_jitable(**_OPTIONS)(function)


def inlined(function: Callable[..., Any]) -> Any:
    """Compile a helper into the loops that call it."""
    return register_jitable(forceinline=True, **_OPTIONS)(function)


def spliced(function: Callable[..., Any]) -> Any:
    """Paste a large helper into its one caller. Each layer of calls would make LLVM optimise it again."""
    return numba.njit(inline="always", **_OPTIONS)(function)


def compile_for(function: Any, arguments: tuple[Any, ...]) -> None:
    """Compile a kernel for such arguments, or load it from the cache."""
    with global_compiler_lock:
        _watch.begin()
        try:
            function.compile(tuple(numba.typeof(argument) for argument in arguments))
        finally:
            _watch.end()


class _CompileWatch(event.Listener):
    """Times our compilations, and announces the first. numba's compiler lock is held during every call."""

    def __init__(self) -> None:
        self.seconds, self.started, self.depth, self.announced = 0.0, 0.0, 0, False

    def begin(self) -> None:
        if not self.depth:
            self.started = time.monotonic()
        self.depth += 1

    def end(self) -> None:
        self.depth -= 1
        if not self.depth:
            self.seconds += time.monotonic() - self.started

    @staticmethod
    def _is_ours(compilation: Any) -> bool:
        return str(compilation.data["dispatcher"].py_func.__module__).startswith(str(__package__))

    def on_start(self, compilation: Any) -> None:
        if self._is_ours(compilation):
            self.begin()
            if announce := announcer.get():
                announce(NOTICE)
            elif not self.announced and "ipykernel" not in sys.modules:  # A notebook would keep it, in a red box.
                self.announced = True
                print(NOTICE, file=sys.stderr)

    def on_end(self, compilation: Any) -> None:
        if self._is_ours(compilation):
            self.end()


_watch = _CompileWatch()
event.register("numba:compile", _watch)


def seconds_compiling() -> float:
    """So far, with any compilation that is under way."""
    under_way = time.monotonic() - _watch.started if _watch.depth else 0.0
    return _watch.seconds + under_way
