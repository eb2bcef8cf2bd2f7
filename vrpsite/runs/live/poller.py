"""Polls the database for the runs that browsers are watching.

A web process has one poller. It reads and encodes each version of a run once, however many viewers that run
has.
"""

import asyncio
import json
import logging
from collections.abc import Callable, Collection
from contextlib import suppress
from dataclasses import dataclass, field

from channels.db import database_sync_to_async
from django.core.exceptions import ObjectDoesNotExist

from vrpsite.json_types.browser import Condition
from vrpsite.runs.live.conditions import ConditionMonitor, condition_for_error
from vrpsite.runs.models import Run
from vrpsite.runs.output.documents import plan_document, run_document

log = logging.getLogger(__name__)

ACTIVE_SECONDS = 0.08
IDLE_SECONDS = 0.5


@dataclass(frozen=True)
class Update:
    """One version of a run. `run` and `plan` are its `RunDocument` and `PlanDocument`, as JSON text."""

    version: int
    active: bool
    run: str
    plan_number: int | None
    plan: str


@dataclass(eq=False)
class Viewer:
    """One websocket. It holds only the newest update, so a slow connection just skips versions."""

    run_id: str
    key: str
    """What grants access to the run: a session key, or a share link's token."""
    valid_keys: Callable[[Collection[str]], set[str]]
    """Given many keys of this kind, returns those that are still valid."""
    newest: Update | None = None
    revoked: bool = False
    changed: asyncio.Event = field(default_factory=asyncio.Event)


class Poller:
    def __init__(self) -> None:
        self._viewers: set[Viewer] = set()
        self._task: asyncio.Task[None] | None = None
        self._monitor = ConditionMonitor()
        self.condition: Condition = "open"
        """static/js/run/status-text.js has the message for each condition."""

    def add(self, viewer: Viewer) -> None:
        self._viewers.add(viewer)
        if self._task is None or self._task.done():
            self._arrival = asyncio.Event()
            self._task = asyncio.create_task(self._poll())
        self._arrival.set()

    def remove(self, viewer: Viewer) -> None:
        self._viewers.discard(viewer)

    async def _poll(self) -> None:
        updates: dict[str, Update] = {}
        while viewers := list(self._viewers):
            self._arrival.clear()
            try:
                updates, revoked = await database_sync_to_async(_read)(viewers, updates)
                self._set_condition(await self._monitor.current())
            except Exception as error:  # Every viewer depends on this loop, and the database may come back.
                log.exception("Runs could not be read for their viewers.")
                self._set_condition(condition_for_error(error))
                await asyncio.sleep(2 * IDLE_SECONDS)
                continue
            for viewer in viewers:
                update = updates.get(viewer.run_id)
                if viewer in revoked or update is not viewer.newest:
                    viewer.newest, viewer.revoked = update, viewer in revoked
                    viewer.changed.set()
            active = any(update.active for update in updates.values())
            with suppress(TimeoutError):
                await asyncio.wait_for(self._arrival.wait(), ACTIVE_SECONDS if active else IDLE_SECONDS)

    def _set_condition(self, condition: Condition) -> None:
        if condition != self.condition:
            self.condition = condition
            for viewer in self._viewers:
                viewer.changed.set()


def _read(viewers: list[Viewer], before: dict[str, Update]) -> tuple[dict[str, Update], set[Viewer]]:
    """The newest update of each watched run, and the viewers who have lost access or whose run is gone."""
    updates = {}
    watched = Run.objects.filter(pk__in={viewer.run_id for viewer in viewers})
    for run_id, version in list(watched.values_list("pk", "version")):
        known = before.get(run_id)
        with suppress(ObjectDoesNotExist):  # Deleted just now.
            updates[run_id] = known if known and known.version == version else _update(run_id, known)
    valid_keys = {
        check: check({viewer.key for viewer in viewers if viewer.valid_keys is check})
        for check in {viewer.valid_keys for viewer in viewers}
    }
    return updates, {v for v in viewers if v.run_id not in updates or v.key not in valid_keys[v.valid_keys]}


def _update(run_id: str, known: Update | None) -> Update:
    run = Run.objects.select_related("instance").get(pk=run_id)
    # Each viewer of a front may look at another plan, so their pages ask for the routes that they need.
    number = run.best["number"] if run.best and not run.balanced else None
    if known and known.plan_number == number:
        plan = known.plan
    else:
        stored = run.stored_plans.filter(number=number).first() if number else None
        plan = json.dumps(plan_document(run, stored), separators=(",", ":"))
    return Update(run.version, run.active, json.dumps(run_document(run), separators=(",", ":")), number, plan)


poller = Poller()
