"""Fetching road distances in a worker process. Fetches have their own threads, and do not wait for runs."""

import logging
from collections.abc import Iterator
from contextlib import contextmanager, suppress

from django.db import transaction
from django.db.models.functions import Now

from solver.errors import InputError
from solver.formats import snapshot
from solver.roads import RoadError, configured_server, fetch_roads
from vrpsite.instances.models import StoredInstance, Upload
from vrpsite.ops.outages import CONNECTION_ERRORS
from vrpsite.ops.periodic import repeating
from vrpsite.roads.models import FetchState, RoadFetch

log = logging.getLogger(__name__)

POLL_SECONDS = 0.25
HEARTBEAT_SECONDS = 1.0


class _ClaimLostError(Exception):
    """The fetch is no longer this worker's."""


def fetch_distances(fetch: RoadFetch) -> None:
    """Carry out a claimed fetch, and store its result or the reason why it failed."""
    row = fetch.claimed_row()

    def on_progress(share: float) -> None:
        if not row.update(progress=share):
            raise _ClaimLostError

    try:
        if (server := configured_server()) is None:
            raise RoadError(
                "The worker has no ROUTEFRONT_OSRM_URL. Start it with the same value as the site."
            )
        fetched = fetch_roads(fetch.instance.as_read(by_road=False), server, on_progress)
        data = snapshot.dump(fetched.instance)
        state = FetchState.DOUBTFUL if fetched.doubts else FetchState.READY
        with transaction.atomic():
            if row.update(state=state, message=fetched.doubts, off_road=fetched.off_road):
                Upload.objects.filter(pk=fetch.pk).update(roads=data)
                StoredInstance.objects.filter(pk=fetch.pk).update(by_road=state == FetchState.READY)
    except (_ClaimLostError, StoredInstance.DoesNotExist, Upload.DoesNotExist):
        pass
    except CONNECTION_ERRORS:  # The fetch's heartbeat stops, so it will be queued again.
        raise
    except InputError as error:
        row.update(state=FetchState.FAILED, message=str(error))
    except Exception:
        log.exception("Fetching road distances failed.")
        row.update(
            state=FetchState.FAILED,
            message="An internal error occurred. The worker's terminal has the details.",
        )


@contextmanager
def fetching_roads() -> Iterator[None]:
    """Carry out fetches until the `with` block ends. An unfinished fetch then goes back to the queue."""
    held: list[RoadFetch] = []

    def fetch_next() -> None:
        if fetch := RoadFetch.objects.claim():
            held.append(fetch)
            try:
                fetch_distances(fetch)
            finally:
                held.clear()

    # One request may take longer than a worker may be silent, so the heartbeat has its own thread.
    def send_heartbeats() -> None:
        for fetch in held[:]:
            fetch.claimed_row().update(heartbeat=Now())
        if (abandoned := RoadFetch.objects.abandoned()).exists():
            abandoned.release(crashed=True)

    try:
        with repeating(fetch_next, POLL_SECONDS), repeating(send_heartbeats, HEARTBEAT_SECONDS):
            yield
    finally:
        with suppress(*CONNECTION_ERRORS):
            for fetch in held[:]:
                fetch.claimed_row().release(crashed=False)
