"""An instance exactly as it is, for storage: a later release may guess differently, but reads this the same.

After the signature comes one line of JSON, and then each array that it lists, as little-endian doubles.
It is not a format for uploads, and checks nothing but its version.
"""

import json
import math
from dataclasses import asdict, fields
from typing import Any

import numpy as np

from solver.errors import InputError
from solver.model import Finding, Instance, Units, VehicleType

SIGNATURE = b"\0Routefront instance\n"
FORMAT = 1


def dump(instance: Instance) -> bytes:
    values = {field.name: getattr(instance, field.name) for field in fields(instance)}
    arrays = {name: value for name, value in values.items() if isinstance(value, np.ndarray)}
    header = {
        "format": FORMAT,
        "shapes": {name: array.shape for name, array in arrays.items()},
        "fields": {name: value for name, value in values.items() if name not in arrays},
    }
    line = json.dumps(header, default=asdict).encode() + b"\n"
    return b"".join([SIGNATURE, line, *(array.astype("<f8").tobytes() for array in arrays.values())])


def load(data: bytes) -> Instance:
    at = data.index(b"\n", len(SIGNATURE)) + 1
    header = json.loads(data[len(SIGNATURE) : at])
    if header["format"] > FORMAT:
        raise InputError("This instance was stored by a later version of Routefront. Upgrade to open it.")
    values = _with_tuples(header["fields"])
    for name, shape in header["shapes"].items():
        values[name] = np.frombuffer(data, "<f8", math.prod(shape), at).reshape(shape).astype(np.float64)
        at += values[name].nbytes
    values["fleet"] = tuple(VehicleType(**kind) for kind in values["fleet"])
    values["findings"] = tuple(Finding(**finding) for finding in values["findings"])
    values["units"] = Units(**values["units"])
    return Instance(**values)


def _with_tuples(value: Any) -> Any:
    if isinstance(value, dict):
        return {name: _with_tuples(each) for name, each in value.items()}
    return tuple(map(_with_tuples, value)) if isinstance(value, list) else value
