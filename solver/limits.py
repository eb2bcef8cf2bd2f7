"""How much Routefront takes on. Each limit has a variable, and docs/operator/limits.md lists them."""

import os
from dataclasses import dataclass

from solver.errors import InputError


@dataclass(frozen=True)
class Limit:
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
        if amount > self.most:
            raise InputError(f"{subject} is over {self}. {remedy}".strip())


UPLOAD = Limit("ROUTEFRONT_MAX_UPLOAD_MB", 150, "MB an upload")
STOPS = Limit("ROUTEFRONT_MAX_STOPS", 100_000, "stops")
MATRIX = Limit("ROUTEFRONT_MAX_MATRIX_PLACES", 4000, "places in a matrix")
CELLS = Limit("ROUTEFRONT_MAX_CELLS", 20_000_000, "cells in a table")
UNPACKED = Limit("ROUTEFRONT_MAX_UNPACKED_MB", 500, "MB unpacked")
NESTING = Limit("ROUTEFRONT_MAX_JSON_DEPTH", 32, "levels of JSON")
RUN_HOURS = Limit("ROUTEFRONT_MAX_RUN_HOURS", 168, "hours a run")
RUN_MEMORY = Limit("ROUTEFRONT_MAX_RUN_MEMORY_MB", 4000, "MB of memory a run")
QUEUED = Limit("ROUTEFRONT_MAX_QUEUED_RUNS", 200, "unfinished runs a user")
EXPERIMENT_RUNS = Limit("ROUTEFRONT_MAX_EXPERIMENT_RUNS", 20_000, "unfinished runs in a user's experiments")
MESSAGE = Limit("ROUTEFRONT_MAX_MESSAGE_BYTES", 1024, "bytes in a message to a websocket")

LIMITS = [value for value in list(globals().values()) if isinstance(value, Limit)]
