"""The decorators that compile kernels with Numba.

Use `entry` for a function that Python calls, and call it in the family's `warmup` too. Use `inlined` or
`kernel` for the others. These two have no Python wrapper, which shortens compilation, so they must never be
called from Python. `inlined` copies the function into every caller. That is faster for a small function, but
slow to compile for a large one with several callers.

Kernels allocate nothing and raise nothing: Python makes all arrays and passes them in, and dividing by zero
follows NumPy's rules. That lets Numba drop reference counting and error checks, which would otherwise cost
more than the work itself in a small function. Indices are not checked either.
"""

from collections.abc import Callable
from typing import Any, TypeVar, cast

import numba
from numba.extending import overload

from solver.kernels.checked_cache import cache_for
from solver.kernels.linking import EntryCompiler, InnerCompiler

Function = TypeVar("Function", bound=Callable[..., Any])
Result = TypeVar("Result")

_PLAIN = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}
_INNER = {**_PLAIN, "no_cpython_wrapper": True, "pipeline_class": InnerCompiler}


def inlined(function: Function) -> Function:
    """A small kernel, which only other kernels can call."""
    return cast(Function, numba.njit(function, forceinline=True, **_INNER))


def kernel(function: Function) -> Function:
    """A larger kernel, which only other kernels can call."""
    return cast(Function, numba.njit(function, **_INNER))


def entry(function: Function) -> Function:
    """A kernel that Python calls. It is cached on disk with all that it calls, and releases the GIL."""
    compiled = numba.njit(function, nogil=True, pipeline_class=EntryCompiler, **_PLAIN)
    compiled._cache = cache_for(function)
    return cast(Function, compiled)


def either(plain: Callable[..., Result], general: Callable[..., Any]) -> Callable[..., Result]:
    """A kernel that is `general` if its first argument, a `Problem`, has `rules`, and otherwise `plain`.

    The choice is made while compiling, so a caller is compiled once for each, and only when it is needed.
    """

    def chosen(*arguments: Any) -> Any:
        raise TypeError("Only kernels can call this function.")

    def register(compiled: Any, *, has_rules: bool) -> None:
        options = {**_INNER, "forceinline": compiled.targetoptions.get("forceinline", False)}

        @overload(chosen, jit_options=options, strict=False)  # type: ignore[untyped-decorator]
        def choose(problem: Any, *others: Any) -> Any:
            rules = problem.types[problem.fields.index("rules")]
            return compiled.py_func if (rules != numba.types.none) == has_rules else None

    register(plain, has_rules=False)
    register(general, has_rules=True)
    return chosen
