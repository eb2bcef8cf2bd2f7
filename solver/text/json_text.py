"""JSON text to values, with faults that name their line."""

import json
from typing import Any

from solver.errors import InputError
from solver.limits import NESTING

SCALARS = {int, float, str, bool, type(None)}


def loads(text: str) -> Any:
    try:
        value = json.loads(text)
        if not _is_deeper(value, NESTING.most):
            return value
    except json.JSONDecodeError as error:
        raise InputError(
            f"The JSON is broken at column {error.colno}: {error.msg}.", line=error.lineno
        ) from None
    except ValueError:
        raise InputError("The JSON has a number that is too long.") from None
    except RecursionError:
        pass
    raise InputError(f"The JSON is nested too deeply: over {NESTING}.")


def _is_deeper(value: Any, levels: int) -> bool:
    if not isinstance(value, dict | list):
        return False
    inner = value.values() if isinstance(value, dict) else value
    flat = SCALARS.issuperset(map(type, inner))  # Quick, for the rows of a matrix.
    return not levels or (not flat and any(_is_deeper(each, levels - 1) for each in inner))
