"""JSON text to values, with faults that name their line."""

import json
from typing import Any

from solver.errors import InputError


def loads(text: str) -> Any:
    try:
        return json.loads(text)
    except json.JSONDecodeError as error:
        raise InputError(
            f"The JSON is broken at column {error.colno}: {error.msg}.", line=error.lineno
        ) from None
    except (RecursionError, ValueError):
        raise InputError("The JSON is nested too deeply, or has a number that is too long.") from None
