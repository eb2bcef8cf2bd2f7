"""Load a cached entry's machine code, and leave its LLVM bitcode packed until it is needed.

Numba parses the bitcode of every function that it loads, which is most of the time and the memory of loading.
Only compiling another kernel that calls the entry needs it. This builds on private classes of Numba, like
`checked_cache`.
"""

import zlib
from functools import cache
from typing import Any

from numba.core.caching import CompileResultCacheImpl
from numba.core.codegen import ll as llvm


class LazyBitcode(CompileResultCacheImpl):  # type: ignore[misc]
    """Gives Numba an empty module to parse, and keeps the real one and its symbols beside it."""

    def reduce(self, compiled: Any) -> Any:
        (name, kind, (machine_code, bitcode)), *others = super().reduce(compiled)
        module = compiled.library._get_module_for_linking()
        symbols = {
            each.name for each in (*module.functions, *module.global_variables) if not each.is_declaration
        }
        library = name, kind, (machine_code, llvm.parse_assembly("").as_bitcode())
        return (library, *others), symbols, zlib.compress(bitcode)

    def rebuild(self, target_context: Any, payload: Any) -> Any:
        reduced, symbols, packed = payload
        target_context.codegen()._engine._defined_symbols |= symbols
        compiled = super().rebuild(target_context, reduced)
        compiled.library._get_module_for_linking = cache(lambda: llvm.parse_bitcode(zlib.decompress(packed)))
        return compiled
