"""The base of options and algorithm parameters: typed fields whose faults read as sentences."""

from collections.abc import Mapping
from typing import Any, Self

from pydantic import BaseModel, ConfigDict, ModelWrapValidatorHandler, ValidationError, model_validator

from solver.errors import InputError


class Validated(BaseModel):
    """Frozen fields that accept their values as text too, and raise `InputError` on a bad one."""

    model_config = ConfigDict(frozen=True, extra="forbid", allow_inf_nan=False)

    @model_validator(mode="wrap")
    @classmethod
    def _explain(cls, values: Any, validate: ModelWrapValidatorHandler[Self]) -> Self:
        try:
            return validate(values)
        except ValidationError as error:
            fault = error.errors()[0]
            name = str(fault["loc"][0]) if fault["loc"] else None
            raise InputError(cls._sentence(name, fault), option=name) from None

    @classmethod
    def _sentence(cls, name: str | None, fault: Mapping[str, Any]) -> str:
        if name is None:
            return f"{cls.__name__} must be given as names with values."
        if name not in cls.model_fields:
            return f'There is no setting "{name}". Choose from: {", ".join(cls.model_fields) or "none"}.'
        rule = fault["msg"].removeprefix("Value error, ").removeprefix("Input ").partition(", unable")[0]
        return f'{cls.model_fields[name].title or name} {rule}, not "{fault["input"]}".'
