"""Starts fetching road distances for every new instance, whether from a page, the API or an experiment."""

from typing import Any

from django.db import transaction
from django.db.models.signals import post_save
from django.dispatch import receiver

from vrpsite.instances.models import Upload
from vrpsite.roads.models import RoadFetch, can_fetch


@receiver(post_save, sender=Upload)
def fetch_for_new_instance(instance: Upload, created: bool, **_: Any) -> None:
    def request() -> None:
        if can_fetch(instance.instance):
            RoadFetch.objects.request(instance.instance)

    if created:
        transaction.on_commit(request)  # Reading the file must not hold the database's write lock.
