"""Optimise a kernel only as a part of the entries that call it.

Left to itself, Numba optimises every function together with all that it calls, and makes machine code of the
result. The innermost kernels then go through that again at each level above them, although only the entries
ever run. This builds on private classes of Numba, like `checked_cache`.
"""

from types import SimpleNamespace
from typing import Any

from numba.core.codegen import JITCodeLibrary
from numba.core.compiler import Compiler


class _InnerLibrary(JITCodeLibrary):  # type: ignore[misc]
    """The code of a kernel that only other kernels call. It is linked, but has no machine code of its own."""

    def _optimize_final_module(self) -> None:
        pass

    def _finalize_final_module(self) -> None:
        self._finalized = True

    def get_pointer_to_function(self, name: str) -> int:
        self._ensure_finalized()
        return 0

    @property
    def codegen(self) -> Any:
        """Numba ends by storing a pointer in the machine code, which only calls into Python would read."""
        return SimpleNamespace(set_env=lambda name, env: None) if self._finalized else self._codegen


class _EntryLibrary(JITCodeLibrary):  # type: ignore[misc]
    def _optimize_final_module(self) -> None:
        """A function that nothing outside can call is passed only the arguments that it uses."""
        for function in self._final_module.functions:
            if function.linkage.name == "linkonce_odr":
                function.linkage = "internal"
        super()._optimize_final_module()


class InnerCompiler(Compiler):  # type: ignore[misc]
    library_class: type = _InnerLibrary

    def __init__(self, typing: Any, target: Any, library: Any, *others: Any) -> None:
        library = self.library_class(target.codegen(), "kernel")
        library.enable_object_caching()
        super().__init__(typing, target, library, *others)


class EntryCompiler(InnerCompiler):
    library_class = _EntryLibrary
