"""Form fields for the solver's options and parameters. They pass text on, and the solver validates it."""

from typing import Any, Literal, get_args, get_origin

from django import forms
from pydantic.fields import FieldInfo

from vrpsite.web.wording import option_value


def field_for(name: str, info: FieldInfo, when_empty: str | None = None) -> forms.Field:
    """The form field for a pydantic field. `when_empty` says what applies if the user enters nothing."""
    shared: dict[str, Any] = {
        "label": info.title or name,
        "help_text": info.description or "",
        "required": False,
    }
    if info.annotation is bool:
        return forms.BooleanField(initial=info.default, **shared)
    if values := choices_of(info.annotation):
        choices = [(value, option_value(name, value)) for value in values]
        if info.default is None:
            # What the file says is not offered twice.
            others = [choice for choice in choices if choice[1] != when_empty]
            choices = [("", f"{when_empty} (file)" if when_empty else "None"), *others]
        return forms.CharField(initial=info.default, widget=forms.Select(choices=choices), **shared)
    placeholder = when_empty or ("" if info.default is None else str(info.default))
    return forms.CharField(
        widget=forms.TextInput({"placeholder": placeholder, "autocomplete": "off"}), **shared
    )


def choices_of(annotation: Any) -> list[Any]:
    """The values of a Literal, optional or not. Empty for a type that takes other values too."""
    if get_origin(annotation) is Literal:
        return list(get_args(annotation))
    parts = [part for part in get_args(annotation) if part is not type(None)]
    if all(get_origin(part) is Literal for part in parts):
        return [value for part in parts for value in get_args(part)]
    return []
