"""Lists that are searched and paged through the address."""

from collections.abc import Sequence
from typing import Any, TypeVar

from django.core.paginator import Page, Paginator
from django.db.models import Q, QuerySet
from django.http import HttpRequest

from vrpsite.web.names import tidy

Rows = TypeVar("Rows", bound="QuerySet[Any]")

LISTED = 12
MOST_WORDS = 8


def search_words(request: HttpRequest) -> list[str]:
    return tidy(request.GET.get("q", "")).split()[:MOST_WORDS]


def searched(request: HttpRequest, rows: Rows, *fields: str) -> Rows:
    """The rows that have every word in one of these fields."""
    for word in search_words(request):
        rows = rows.filter(Q(*((f"{field}__icontains", word) for field in fields), _connector=Q.OR))
    return rows


def page_of(
    request: HttpRequest, key: str, rows: QuerySet[Any] | Sequence[Any], size: int = LISTED
) -> "Page[Any]":
    """`key` holds the page's number in the address."""
    return Paginator(rows, size).get_page(request.GET.get(key))
