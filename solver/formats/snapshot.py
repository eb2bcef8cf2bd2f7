"""An instance exactly as it is, for storage.

A later release may guess differently about a planner's tables, or get other distances from a road server,
but it reads a snapshot the same. A snapshot is not a format for uploads, and its values are not checked.

After the signature comes one line of JSON, and then each array that the line lists. Fields are stored by
name and rebuilt from their annotations, so a new field of `Instance` or `VehicleType` needs no change here.
It only needs a default, which is what older snapshots open with.

Format 1 has only the fields of release 0.1.0. A later field is left out while it has its default, so an
instance that needs none of them is still stored in format 1.
"""

import json
import math
from collections.abc import Mapping
from dataclasses import MISSING, Field, fields
from functools import cache
from itertools import repeat
from types import NoneType, UnionType
from typing import Any, Literal, Union, get_args, get_origin, get_type_hints

import numpy as np

from solver.errors import InputError
from solver.model import Instance, VehicleType

SIGNATURE = b"\0Routefront instance\n"
VERSION = 2
DOUBLES = "<f8"
FROM_A_LATER_RELEASE = "This instance was stored by a later version of Routefront. Upgrade to open it."
FORMAT_1_FIELDS = {
    Instance: {
        *("name", "format", "ids", "depots", "fleet", "demand", "service", "windows", "metric", "rounding"),
        *("coordinates", "geographic", "detour", "distances", "durations", "by_road", "window_rule"),
        *("objective", "units", "details", "findings"),
    },
    VehicleType: {
        *("depot", "name", "count", "ids", "capacity", "max_duration", "max_distance", "earliest", "latest"),
        *("fixed_cost", "distance_cost", "speed", "own_speed", "open"),
    },
}

_annotations = cache(get_type_hints)


def dump(instance: Instance) -> bytes:
    values = _stored_fields(instance)
    arrays = {name: values.pop(name) for name in list(values) if isinstance(values[name], np.ndarray)}

    def as_json(value: Any) -> Any:
        if isinstance(value, np.ndarray):  # An array inside another field is stored as its name.
            arrays[name := f"#{len(arrays)}"] = value
            return name
        if isinstance(value, np.generic):
            return value.item()
        return sorted(value) if isinstance(value, frozenset) else _stored_fields(value)

    plain_values = json.loads(json.dumps(values, default=as_json))
    dtypes = {name: array.dtype.newbyteorder("<").str for name, array in arrays.items()}
    header = {
        "format": 1 if _fits_format_1(instance) else VERSION,
        "shapes": {name: array.shape for name, array in arrays.items()},
        "dtypes": dtypes,
        "fields": plain_values,
    }
    line = json.dumps(header).encode() + b"\n"
    return b"".join(
        [SIGNATURE, line, *(array.astype(dtypes[name]).tobytes() for name, array in arrays.items())]
    )


def load(data: bytes) -> Instance:
    """Raises `InputError` if the snapshot holds something that this release does not know."""
    at = data.index(b"\n", len(SIGNATURE)) + 1
    header = json.loads(data[len(SIGNATURE) : at])
    if header["format"] > VERSION:
        raise InputError(FROM_A_LATER_RELEASE)
    arrays = {}
    for name, shape in header["shapes"].items():
        dtype = np.dtype(header.get("dtypes", {}).get(name, DOUBLES))  # Release 0.1.0 stored only doubles.
        stored = np.frombuffer(data, dtype, math.prod(shape), at).reshape(shape)
        arrays[name] = stored.astype(dtype.newbyteorder("="))
        at += stored.nbytes
    values = header["fields"] | {name: name for name in arrays if not name.startswith("#")}
    instance: Instance = _rebuilt(Instance, values, arrays)
    return instance


def _stored_fields(record: Any) -> dict[str, Any]:
    always = FORMAT_1_FIELDS.get(type(record))
    return {
        field.name: getattr(record, field.name)
        for field in fields(record)
        if always is None or field.name in always or not _is_default(field, getattr(record, field.name))
    }


def _is_default(field: Field[Any], value: Any) -> bool:
    default = field.default if field.default_factory is MISSING else field.default_factory()
    return not isinstance(value, np.ndarray) and bool(value == default)


def _fits_format_1(instance: Instance) -> bool:
    """Release 0.1.0 has the field for a loading time, but would ignore its value."""
    return not instance.service[: instance.depots].any() and all(
        _stored_fields(record).keys() == FORMAT_1_FIELDS.get(type(record))
        for record in (instance, *instance.fleet)
    )


def _rebuilt(annotation: Any, value: Any, arrays: Mapping[str, Any]) -> Any:
    """The value of the annotated type that was stored as these lists and dicts."""
    if not isinstance(value, list | dict | str) or annotation is str:
        return value
    container, inner = get_origin(annotation), get_args(annotation)
    if container in (UnionType, Union):
        (present,) = set(inner) - {NoneType}
        return _rebuilt(present, value, arrays)
    if isinstance(value, str):
        return value if container is Literal else arrays[value]
    if isinstance(value, list):
        types = inner if container is tuple and ... not in inner else inner[:1] * len(value)
        return container(map(_rebuilt, types, value, repeat(arrays)))
    if container is Mapping:
        return {key: _rebuilt(inner[1], each, arrays) for key, each in value.items()}
    if not value.keys() <= (known := _annotations(annotation)).keys():
        raise InputError(FROM_A_LATER_RELEASE)
    return annotation(**{name: _rebuilt(known[name], each, arrays) for name, each in value.items()})
