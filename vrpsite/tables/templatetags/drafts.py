from django import template
from django.contrib.auth.models import User
from django.db.models import Count

from vrpsite.tables.models import Draft

register = template.Library()


@register.simple_tag
def unfinished_drafts(user: User) -> list[Draft]:
    return list(user.drafts.filter(instance=None).annotate(file_count=Count("files")).order_by("-changed"))
