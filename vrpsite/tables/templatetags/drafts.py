from django import template
from django.db.models import Count

from vrpsite.tables.models import Draft

register = template.Library()


@register.simple_tag
def unfinished_drafts() -> list[Draft]:
    return list(Draft.objects.filter(instance=None).annotate(file_count=Count("files")).order_by("-changed"))
