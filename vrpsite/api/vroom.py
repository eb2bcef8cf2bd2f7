"""A stand-in for vroom-express: the request becomes an instance and a run, and the response waits for it.

The view is asynchronous, so that it hears when the client hangs up, and can then stop the run.
"""

import asyncio
import time
from collections.abc import Callable
from typing import Any, Self

from asgiref.sync import sync_to_async
from django.core.exceptions import ObjectDoesNotExist
from django.db import connection, transaction
from django.http import HttpRequest, HttpResponse, JsonResponse
from ninja import Query, Router
from ninja.errors import AuthenticationError

from solver.errors import InputError, LimitError, RoadError
from solver.formats import VroomCode, VroomRequest, vroom_answer, vroom_error
from solver.options import Options
from solver.roads import MOST_PLACES, configured_server, is_estimated
from vrpsite.accounts.identity import user_of
from vrpsite.accounts.origin import origin_of
from vrpsite.api import schemas
from vrpsite.api.tokens import Bearer
from vrpsite.instances.models import StoredInstance
from vrpsite.ops.signals import SITE_IS_ENDING
from vrpsite.roads.models import FetchState, RoadFetch, can_fetch
from vrpsite.runs.models import Run, RunState, Worker
from vrpsite.runs.output.documents import result_of
from vrpsite.runs.starting import reason_to_decline, start
from vrpsite.runs.workers.availability import current_outage

router = Router(tags=["vroom"])

NAME = "VROOM request"
# A request is looked at less often the longer it has waited, so that a long queue does not busy the site.
POLL_SECONDS, LONGEST_POLL_SECONDS, POLL_SHARE = 0.1, 1.0, 0.05
NO_WORKER_SECONDS = 30.0  # Long enough for a worker to restart.
NO_WORKER = 'No worker is running. Start one with "routefront worker", and send the request again.'
EXAMPLE = {
    "vehicles": [{"id": 1, "start": [7.42, 43.73], "end": [7.42, 43.73]}],
    "jobs": [{"id": 7, "location": [7.43, 43.74]}],
}
DESCRIBED = {
    "security": [{Bearer.__name__: []}],
    "requestBody": {
        "required": True,
        "content": {"application/json": {"schema": {"type": "object"}, "example": EXAMPLE}},
    },
}


class _NoAnswerError(Exception):
    def __init__(self, status: int, code: VroomCode, message: str) -> None:
        self.response = JsonResponse(vroom_error(code, message), status=status)


# Ninja would check the token on the event loop, where the database cannot be used. So `_Call` checks it.
@router.post("/vroom/", auth=None, include_in_schema=False)
@router.post("/vroom", auth=None, summary="Solve a VROOM request", openapi_extra=DESCRIBED)
async def solve(request: HttpRequest, budget: Query[schemas.Budget]) -> HttpResponse:
    """Takes a request of VROOM's, waits for the search, and gives VROOM's answer or its error object."""
    try:
        call = await sync_to_async(_Call.of)(request, budget.model_dump(exclude_none=True))
        try:
            await call.until(call.has_distances)
            await sync_to_async(call.start)()
            await call.until(call.has_ended)
            return await sync_to_async(call.answer)(origin_of(request))
        finally:
            await asyncio.shield(sync_to_async(call.close)())
    except _NoAnswerError as error:
        return error.response
    except InputError as error:
        status, code = (500, VroomCode.ROUTING) if isinstance(error, RoadError) else (400, VroomCode.INPUT)
        return JsonResponse(vroom_error(code, str(error)), status=status)
    except ObjectDoesNotExist:
        return JsonResponse(vroom_error(VroomCode.INTERNAL, "The run was deleted on the site."), status=500)


@router.get("/vroom/health", summary="Ask whether a VROOM request would be solved")
def health(request: HttpRequest) -> HttpResponse:
    if outage := _outage():
        return JsonResponse(vroom_error(VroomCode.INTERNAL, outage), status=503)
    return JsonResponse({"code": VroomCode.OK})


def _outage() -> str | None:
    return current_outage() or (None if Worker.objects.alive().exists() else NO_WORKER)


class _Call:
    """One request, from its arrival to its answer. Every method but `until` uses the database."""

    def __init__(self, asked: VroomRequest, stored: StoredInstance, options: Options, began: float) -> None:
        self._asked = asked
        self._stored = stored
        self._options = options
        self._began = began
        self._loading = 0.0
        self._last_served = time.monotonic()
        self._runs = Run.objects.none()

    @classmethod
    def of(cls, request: HttpRequest, budget: dict[str, Any]) -> Self:
        if not Bearer()(request):
            raise AuthenticationError
        began = time.monotonic()
        try:
            asked = VroomRequest.of(request.body, NAME)
        except LimitError as error:
            raise _NoAnswerError(413, VroomCode.TOO_LARGE, str(error)) from None
        options = asked.options(Options(**budget))
        stored = StoredInstance.from_snapshot_of(
            asked.reading.instance, request.body, "request.json", owner=user_of(request)
        )
        return cls(asked, stored, options, began)

    async def until(self, is_done: Callable[[], bool]) -> None:
        """No limit applies while a worker is alive, since it may be busy with other runs, or compiling."""

        def look() -> bool:
            try:
                if is_done():
                    return True
                if SITE_IS_ENDING.is_set():
                    raise _NoAnswerError(
                        503, VroomCode.INTERNAL, "The site is stopping. Send the request again later."
                    )
                if not (outage := _outage()):
                    self._last_served = time.monotonic()
                elif time.monotonic() - self._last_served > NO_WORKER_SECONDS:
                    raise _NoAnswerError(503, VroomCode.INTERNAL, outage)
                return False
            finally:
                if not connection.in_atomic_block:
                    connection.close()  # Otherwise a few waiting requests would hold all of the pool.

        while not await sync_to_async(look)():
            waited = time.monotonic() - self._began
            await asyncio.sleep(min(max(POLL_SECONDS, POLL_SHARE * waited), LONGEST_POLL_SECONDS))

    def has_distances(self) -> bool:
        """Nobody can be asked about places that are off the roads, so they count as on the command line."""
        stored = self._stored
        if configured_server() is None or not is_estimated(self._asked.reading.instance):
            return True
        if not can_fetch(stored):
            raise RoadError(
                f"Road distances are fetched for up to {MOST_PLACES:,} places. "
                'Split the request, or give it "matrices".'
            )
        fetch = RoadFetch.objects.get(instance=stored)
        if fetch.state == FetchState.FAILED:
            raise RoadError(fetch.message)
        if fetch.state in (FetchState.DOUBTFUL, FetchState.READY):
            with transaction.atomic():
                RoadFetch.objects.filter(pk=fetch.pk).update(state=FetchState.READY)
                StoredInstance.objects.filter(pk=stored.pk).update(by_road=True)
            stored.by_road = True
        return stored.by_road

    def start(self) -> None:
        self._loading = time.monotonic() - self._began
        if reason := reason_to_decline(self._stored, self._options):
            raise InputError(reason)
        self._runs = Run.objects.filter(pk=start(self._stored, self._options).pk)

    def has_ended(self) -> bool:
        return not self._runs.only("state").get().active

    def answer(self, site: str) -> HttpResponse:
        """A run that its owner has stopped on the site answers with its best plan so far."""
        run = self._runs.get()
        if run.state == RunState.FAILED:
            raise _NoAnswerError(500, VroomCode.INTERNAL, run.error)
        plans = run.current_plans()
        server = configured_server()
        answer = vroom_answer(
            self._asked, result_of(run, plans), self._loading, server.legs if server else None
        )
        return JsonResponse(
            answer,
            status=500 if answer["code"] else 200,
            headers={"Link": f'<{site}{run.get_absolute_url()}>; rel="alternate"'},
        )

    def close(self) -> None:
        """Nobody waits for the run any longer. An instance that never got a run is of no use."""
        self._runs.stop()
        StoredInstance.objects.filter(pk=self._stored.pk, runs_started=0).delete()
