from datetime import timedelta
from typing import Self

from django.db import models, transaction
from django.db.models import F
from django.db.models.functions import Now

from solver.roads import MOST_PLACES, configured_server, is_estimated
from vrpsite.instances.models import StoredInstance

MOST_CRASHES = 3
SILENCE_SECONDS = 10.0


class FetchState(models.TextChoices):
    QUEUED = "queued"
    FETCHING = "fetching"
    FAILED = "failed"
    DOUBTFUL = "doubtful"  # Fetched, with some legs estimated. No run uses it until the user agrees.
    READY = "ready"  # Runs may have used `Upload.roads`, so it never changes again.


class RoadFetchQuerySet(models.QuerySet["RoadFetch"]):
    """As with runs, every change of state is one conditional UPDATE."""

    @transaction.atomic
    def request(self, stored: StoredInstance) -> None:
        self.get_or_create(instance=stored)
        again = self.filter(instance=stored, state__in=(FetchState.FAILED, FetchState.DOUBTFUL))
        again.update(state=FetchState.QUEUED, crashes=0, progress=0, message="", off_road={})

    def claim(self) -> "RoadFetch | None":
        """Take the smallest waiting instance, so that large instances do not delay small ones."""
        fetch = self.filter(state=FetchState.QUEUED).order_by("instance__stops").first()
        if fetch is None:
            return None
        unclaimed = self.filter(pk=fetch.pk, state=FetchState.QUEUED, attempt=fetch.attempt)
        fetch.attempt += 1
        return (
            fetch
            if unclaimed.update(state=FetchState.FETCHING, attempt=fetch.attempt, heartbeat=Now())
            else None
        )

    def release(self, *, crashed: bool) -> None:
        """Take fetches from a worker that cannot finish them. They are queued again, or else fail."""
        claimed = self.filter(state=FetchState.FETCHING)
        if crashed:
            claimed.filter(crashes__gte=MOST_CRASHES - 1).update(
                state=FetchState.FAILED,
                message=f"The worker died {MOST_CRASHES} times while fetching, perhaps for lack of memory.",
            )
        claimed.update(state=FetchState.QUEUED, progress=0, crashes=F("crashes") + int(crashed))

    def abandoned(self) -> Self:
        return self.filter(
            state=FetchState.FETCHING, heartbeat__lt=Now() - timedelta(seconds=SILENCE_SECONDS)
        )


class RoadFetch(models.Model):
    """The progress of fetching an instance's road distances. The result goes into `Upload.roads`."""

    instance = models.OneToOneField(
        StoredInstance, primary_key=True, on_delete=models.CASCADE, related_name="+"
    )
    state = models.CharField(max_length=12, choices=FetchState, default=FetchState.QUEUED, db_index=True)
    attempt = models.PositiveIntegerField(default=0)
    crashes = models.PositiveIntegerField(default=0)
    heartbeat = models.DateTimeField(null=True)
    progress = models.FloatField(default=0)
    message = models.TextField(blank=True)
    off_road = models.JSONField(default=dict)  # As in `FetchedRoads`.

    objects = RoadFetchQuerySet.as_manager()

    def __str__(self) -> str:
        return f"The roads of {self.instance}"

    def claimed_row(self) -> RoadFetchQuerySet:
        """This fetch's row. It is empty once the attempt has ended or another worker has taken over."""
        return RoadFetch.objects.filter(pk=self.pk, attempt=self.attempt, state=FetchState.FETCHING)


def can_fetch(stored: StoredInstance) -> bool:
    if configured_server() is None:
        return False
    instance = stored.as_read(by_road=False)
    return instance.size <= MOST_PLACES and is_estimated(instance)
