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

from solver.kernels.checked_cache import cache_for

Function = TypeVar("Function", bound=Callable[..., Any])

_PLAIN = {"error_model": "numpy", "_nrt": False, "no_cfunc_wrapper": True}


def inlined(function: Function) -> Function:
    """A small kernel, which only other kernels can call."""
    return cast(Function, numba.njit(function, forceinline=True, no_cpython_wrapper=True, **_PLAIN))


def kernel(function: Function) -> Function:
    """A larger kernel, which only other kernels can call."""
    return cast(Function, numba.njit(function, no_cpython_wrapper=True, **_PLAIN))


def entry(function: Function) -> Function:
    """A kernel that Python calls. It is cached on disk with all that it calls, and releases the GIL."""
    compiled = numba.njit(function, nogil=True, **_PLAIN)
    compiled._cache = cache_for(function)
    return cast(Function, compiled)
