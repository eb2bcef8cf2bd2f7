"""For annotating a model's JSON field with the type of its value."""

from typing import TYPE_CHECKING, TypeAlias, TypeVar

if TYPE_CHECKING:
    from django.db.models import JSONField

Value = TypeVar("Value")
JSONColumn: TypeAlias = "JSONField[Value, Value]"
