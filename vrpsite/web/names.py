"""The names that people give to instances and runs."""

from collections.abc import Callable, Iterable
from itertools import count
from pathlib import PurePosixPath
from typing import Any

from django.contrib import messages
from django.http import HttpRequest, HttpResponse, HttpResponseRedirect
from django.shortcuts import get_object_or_404
from django.views.decorators.http import require_POST

from solver.text import one_line, shortened

NAME_LENGTH = 120
LONGEST_EXTENSION = 10


def tidy(name: str) -> str:
    """One line of text, short enough to store."""
    return shortened(one_line(name), NAME_LENGTH)


def file_name(name: str, taken: Iterable[str] = ()) -> str:
    """A file's name as it is stored: tidy, distinct, and still with its extension if it is shortened."""
    name = one_line(name).strip(".") or "table"
    ending = PurePosixPath(name).suffix
    if len(ending) > LONGEST_EXTENSION:
        ending = ""
    return distinct(name.removesuffix(ending), taken, ending)


def distinct(name: str, taken: Iterable[str], ending: str = "") -> str:
    """The first of "name", "name (2)", "name (3)" and so on that is not taken, ignoring case."""
    used = {other.casefold() for other in taken}
    endings = (f" ({number}){ending}" if number > 1 else ending for number in count(1))
    names = (shortened(name, NAME_LENGTH - len(end)) + end for end in endings)
    return next(name for name in names if name.casefold() not in used)


def typed_name(request: HttpRequest) -> str:
    """The name from a rename form. If it is empty, the user gets a message."""
    name = tidy(request.POST.get("name", ""))
    if not name:
        messages.error(request, "A name cannot be empty, so the name was not changed.")
    return name


def back_to(request: HttpRequest, thing: Any) -> HttpResponse:
    """Redirect to the object's page. The form's query string is kept, because it holds the chosen plan."""
    query = request.GET.urlencode()
    return HttpResponseRedirect(thing.get_absolute_url() + (f"?{query}" if query else ""))


def renaming(model: Any) -> Callable[..., HttpResponse]:
    """Make a view that renames the object of this model whose id is in the address."""

    @require_POST
    def rename(request: HttpRequest, **route: str) -> HttpResponse:
        things = model.objects.filter(pk__in=route.values())
        if name := typed_name(request):
            things.update(name=name)
        return back_to(request, get_object_or_404(things))

    return rename
