"""Searching and paging of lists, by the parameters in the query string."""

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
    """The rows in which each search word occurs in at least one of `fields`."""
    for word in search_words(request):
        rows = rows.filter(Q(*((f"{field}__icontains", word) for field in fields), _connector=Q.OR))
    return rows


def page_of(
    request: HttpRequest, key: str, rows: QuerySet[Any] | Sequence[Any], size: int = LISTED
) -> "Page[Any]":
    """The page of `rows` whose number is in the query parameter `key`."""
    return Paginator(rows, size).get_page(request.GET.get(key))
