"""Filters and tags that every template may use."""

import math
from collections.abc import Iterable
from datetime import datetime
from urllib.parse import urlencode

from django import template
from django.template.defaultfilters import stringfilter
from django.utils import timezone
from django.utils.html import format_html
from django.utils.timesince import timesince

from solver import text
from solver.kernels import ENGINE, compiled_share, kernels_are_compiled
from vrpsite.web import assets, wording

register = template.Library()
register.filter(wording.number)
register.filter(text.counted)
register.filter("isolated", stringfilter(text.isolated))
register.filter("names_isolated", stringfilter(text.names_isolated))
register.simple_tag(assets.modules, name="modules")


@register.simple_tag
def compiling(family: str) -> str:
    """How far these kernels, or else the engine's, are compiled, as in "30%". Empty once they are.

    A worker compiles the engine's kernels before any others, so those count too.
    """
    due = {ENGINE, family or ENGINE}
    left = [1 - compiled_share(each) for each in due if not kernels_are_compiled(each)]
    return f"{1 - sum(left) / len(due):.0%}" if left else ""


@register.filter
def sentences(messages: Iterable[str]) -> str:
    """Join messages into one text. Django's `join` would escape them, and they would be escaped twice."""
    return text.names_isolated(" ".join(messages))


@register.filter
def ago(moment: datetime) -> str:
    if (timezone.now() - moment).total_seconds() < 60:
        return "just now"
    return f"{timesince(moment, depth=1)} ago"


@register.simple_tag
def icon(name: str) -> str:
    return format_html('<svg class="icon" aria-hidden="true"><use href="#icon-{}"/></svg>', name)


@register.simple_tag(takes_context=True)
def page_query(context: template.RequestContext, key: str, page: int) -> str:
    """The present query string, with the page number under `key` changed to `page`."""
    return "?" + urlencode(context.request.GET.dict() | {key: page})


@register.filter
def figure(value: float | None, digits: int = 2) -> str:
    """For a column of numbers, which all have the same decimals."""
    return text.figure(value, digits, zeros="keep") if isinstance(value, int | float) else "\N{EN DASH}"


@register.filter
def roughly(seconds: float) -> str:
    for unit, size in (("h", 3600), ("min", 60)):
        if seconds >= 1.5 * size:
            return f"{round(seconds / size):,} {unit}"
    return f"{math.ceil(seconds)} s"
