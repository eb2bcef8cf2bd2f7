"""Filters and tags that every template may use."""

from datetime import datetime

from django import template
from django.utils import timezone
from django.utils.html import format_html
from django.utils.timesince import timesince

from solver.kernels import kernels_are_compiled
from vrpsite import assets, wording

register = template.Library()
register.filter(wording.number)
register.filter(wording.counted)
register.simple_tag(assets.modules, name="modules")
register.simple_tag(kernels_are_compiled, name="kernels_are_compiled")


@register.filter
def ago(moment: datetime) -> str:
    if (timezone.now() - moment).total_seconds() < 60:
        return "just now"
    return f"{timesince(moment, depth=1)} ago"


@register.simple_tag
def icon(name: str) -> str:
    return format_html('<svg class="icon" aria-hidden="true"><use href="#icon-{}"/></svg>', name)
