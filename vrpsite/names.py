"""The names that people give to instances and runs."""

from django.contrib import messages
from django.http import HttpRequest

NAME_LENGTH = 120


def tidy(name: str) -> str:
    """One line of printable text, short enough to store."""
    printable = "".join(letter if letter.isprintable() else " " for letter in name)
    return " ".join(printable.split())[:NAME_LENGTH]


def typed_name(request: HttpRequest) -> str:
    """The name in a rename form. An empty one is reported to the user."""
    name = tidy(request.POST.get("name", ""))
    if not name:
        messages.error(request, "A name cannot be empty, so the old one stays.")
    return name
