"""An instance exactly as it is, for storage.

A later release may guess differently about a planner's tables, or get other distances from a road server,
but it reads a snapshot the same. A snapshot is not a format for uploads, and its values are not checked.

After the signature comes one line of JSON, and then each array that the line lists. Fields are stored by
name and rebuilt from their annotations, so a new field of `Instance` or `VehicleType` needs no change here.
It only needs a default, which is what older snapshots open with.
"""

import json
import math
from collections.abc import Mapping
from dataclasses import asdict, fields
from functools import cache
from types import NoneType, UnionType
from typing import Any, get_args, get_origin, get_type_hints

import numpy as np

from solver.errors import InputError
from solver.model import Instance

SIGNATURE = b"\0Routefront instance\n"
VERSION = 1
DOUBLES = "<f8"
FROM_A_LATER_RELEASE = "This instance was stored by a later version of Routefront. Upgrade to open it."

_annotations = cache(get_type_hints)


def dump(instance: Instance) -> bytes:
    values = {field.name: getattr(instance, field.name) for field in fields(instance)}
    arrays = {name: value for name, value in values.items() if isinstance(value, np.ndarray)}
    dtypes = {name: array.dtype.newbyteorder("<").str for name, array in arrays.items()}
    header = {
        "format": VERSION,
        "shapes": {name: array.shape for name, array in arrays.items()},
        "dtypes": dtypes,
        "fields": {name: value for name, value in values.items() if name not in arrays},
    }
    line = json.dumps(header, default=_as_json).encode() + b"\n"
    return b"".join(
        [SIGNATURE, line, *(array.astype(dtypes[name]).tobytes() for name, array in arrays.items())]
    )


def load(data: bytes) -> Instance:
    """Raises `InputError` if the snapshot holds something that this release does not know."""
    at = data.index(b"\n", len(SIGNATURE)) + 1
    header = json.loads(data[len(SIGNATURE) : at])
    if header["format"] > VERSION:
        raise InputError(FROM_A_LATER_RELEASE)
    values = header["fields"]
    for name, shape in header["shapes"].items():
        dtype = np.dtype(header.get("dtypes", {}).get(name, DOUBLES))  # Release 0.1.0 stored only doubles.
        stored = np.frombuffer(data, dtype, math.prod(shape), at).reshape(shape)
        values[name] = stored.astype(dtype.newbyteorder("="))
        at += stored.nbytes
    instance: Instance = _rebuilt(Instance, values)
    return instance


def _as_json(value: Any) -> Any:
    return sorted(value) if isinstance(value, frozenset) else asdict(value)


def _rebuilt(annotation: Any, value: Any) -> Any:
    """The value of the annotated type that was stored as these lists and dicts."""
    if not isinstance(value, list | dict):
        return value
    container, inner = get_origin(annotation), get_args(annotation)
    if container is UnionType:
        (present,) = set(inner) - {NoneType}
        return _rebuilt(present, value)
    if isinstance(value, list):
        types = inner if container is tuple and ... not in inner else inner[:1] * len(value)
        return container(map(_rebuilt, types, value))
    if container is Mapping:
        return {key: _rebuilt(inner[1], each) for key, each in value.items()}
    if not value.keys() <= (known := _annotations(annotation)).keys():
        raise InputError(FROM_A_LATER_RELEASE)
    return annotation(**{name: _rebuilt(known[name], each) for name, each in value.items()})
