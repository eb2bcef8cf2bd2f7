"""Limits on the size of the files that the solver reads.

An environment variable can change each limit. docs/operator/limits.md lists them.
"""

import os
from dataclasses import dataclass

from solver.errors import InputError, LimitError


@dataclass(frozen=True)
class Limit:
    """A maximum that is read from its environment variable each time it is used."""

    variable: str
    default: int
    unit: str

    @property
    def most(self) -> int:
        text = os.environ.get(self.variable, "").strip() or str(self.default)
        if not (text.isdecimal() and len(text) < 16 and int(text) > 0):
            raise InputError(f'{self.variable} is "{text}". It should be a whole number above 0.')
        return int(text)

    def __str__(self) -> str:
        return f"the limit of {self.most:,} {self.unit} ({self.variable})"

    def check(self, amount: float, subject: str, remedy: str = "") -> None:
        """Raise a LimitError if `amount` is too much. Its message is built from `subject` and `remedy`."""
        if amount > self.most:
            raise LimitError(f"{subject} is over {self}. {remedy}".strip())


STOPS = Limit("ROUTEFRONT_MAX_STOPS", 100_000, "stops")
MATRIX = Limit("ROUTEFRONT_MAX_MATRIX_PLACES", 4000, "places in a matrix")
CELLS = Limit("ROUTEFRONT_MAX_CELLS", 20_000_000, "cells in a table")
UNPACKED = Limit("ROUTEFRONT_MAX_UNPACKED_MB", 500, "MB unpacked")
NESTING = Limit("ROUTEFRONT_MAX_JSON_DEPTH", 32, "levels of JSON")

FILE_LIMITS = (STOPS, MATRIX, CELLS, UNPACKED, NESTING)
