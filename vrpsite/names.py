"""The names that people give to instances and runs."""

from collections.abc import Callable, Iterable
from itertools import count
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_POST

NAME_LENGTH = 120


def tidy(name: str) -> str:
    """One line of printable text, short enough to store."""
    printable = "".join(letter if letter.isprintable() else " " for letter in name)
    return " ".join(printable.split())[:NAME_LENGTH]


def distinct(name: str, taken: Iterable[str], ending: str = "") -> str:
    """The name, or else the first of "name (2)", "name (3)" and so on that is not taken in any case."""
    used = {other.casefold() for other in taken}
    endings = (f" ({number})" * (number > 1) + ending for number in count(1))
    names = (name[: NAME_LENGTH - len(end)] + end for end in endings)
    return next(name for name in names if name.casefold() not in used)


def typed_name(request: HttpRequest) -> str:
    """The name in a rename form. An empty one is reported to the user."""
    name = tidy(request.POST.get("name", ""))
    if not name:
        messages.error(request, "A name cannot be empty, so the old one stays.")
    return name


def renaming(model: Any) -> Callable[..., HttpResponse]:
    """The view that renames the thing whose id is in the address."""

    @require_POST
    def rename(request: HttpRequest, **route: str) -> HttpResponse:
        things = model.objects.filter(pk__in=route.values())
        if name := typed_name(request):
            things.update(name=name)
        return HttpResponseRedirect(get_object_or_404(things).get_absolute_url())

    return rename
