"""An entry that was loaded without its bitcode can still be compiled into another."""

import os
import subprocess
import sys

import pytest

KERNELS = """
from solver.kernels.jit import entry

@entry
def square(x):
    return x * x

@entry
def area(side, count):
    return count * square(side)
"""


@pytest.mark.slow
def test_a_cached_entry_is_linked_into_its_caller_which_then_loads_without_it(tmp_path):
    (tmp_path / "squares.py").write_text(KERNELS)

    def run(call):
        """Gives the call's value, and how often `square` and `area` were loaded from the cache."""
        code = f"from squares import *; print({call}, *(len(f.stats.cache_hits) for f in (square, area)))"
        variables = os.environ | {"NUMBA_CACHE_DIR": str(tmp_path / "cache")}
        return subprocess.check_output([sys.executable, "-c", code], cwd=tmp_path, env=variables, text=True)

    assert run("square(3)") == "9 0 0\n"
    assert run("area(3, 2)") == "18 1 0\n"
    assert run("area(4, 2)") == "32 0 1\n"
