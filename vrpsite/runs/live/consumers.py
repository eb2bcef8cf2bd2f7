"""The websocket of a run. Each message is the whole state, so a new connection needs no catching up."""

import asyncio
from collections.abc import Collection
from typing import Any

from channels.db import database_sync_to_async
from channels.generic.websocket import AsyncWebsocketConsumer

from vrpsite.accounts.identity import FIRST, accounts_needed, still_signed_in
from vrpsite.runs.live.poller import Viewer, poller
from vrpsite.runs.models import Run, RunQuerySet

GONE = 4404  # The close code for a deleted run, a revoked link or a user who has signed out.
KEEPALIVE_SECONDS = 5.0


def _all_valid(keys: Collection[str]) -> set[str]:
    return set(keys)


@database_sync_to_async
def first_id(runs: RunQuerySet) -> str | None:
    return runs.values_list("pk", flat=True).first()


class RunConsumer(AsyncWebsocketConsumer):
    _streaming: asyncio.Task[None] | None = None

    async def viewer(self, **route: str) -> Viewer | None:
        """The viewer for this route, or None to refuse the connection. Subclasses override this."""
        return await self.viewer_of_own_run(pk=route["run_id"])

    async def viewer_of_own_run(self, **lookup: Any) -> Viewer | None:
        """A viewer of the user's run that matches `lookup`. It lasts while the user is signed in."""
        user, key, valid_keys = FIRST, "", _all_valid
        if accounts_needed():
            user = getattr(self.scope["user"], "pk", 0)
            key, valid_keys = self.scope["session"].session_key or "", still_signed_in
        run_id = await first_id(Run.objects.filter(instance__owner=user, **lookup)) if user else None
        return Viewer(run_id, key, valid_keys) if run_id else None

    async def connect(self) -> None:
        # Accept first and close with a code, because a browser cannot tell a refusal from a network error.
        await self.accept()
        if viewer := await self.viewer(**self.scope["url_route"]["kwargs"]):
            self._streaming = asyncio.create_task(self._stream(viewer))
        else:
            await self.close(GONE)

    async def disconnect(self, code: int) -> None:
        if self._streaming:
            self._streaming.cancel()
            await asyncio.gather(self._streaming, return_exceptions=True)

    async def _stream(self, viewer: Viewer) -> None:
        poller.add(viewer)
        sent_plan = None
        try:
            while not viewer.revoked:
                try:
                    await asyncio.wait_for(viewer.changed.wait(), KEEPALIVE_SECONDS)
                except TimeoutError:
                    await self.send("{}")  # Lets the page tell a quiet run from a dead connection.
                    continue
                viewer.changed.clear()
                if (update := viewer.newest) and not viewer.revoked:
                    plan = "null" if update.plan_number == sent_plan else update.plan
                    sent_plan = update.plan_number
                    await self.send(f'{{"run":{update.run},"plan":{plan},"condition":"{poller.condition}"}}')
            await self.close(GONE)
        finally:
            poller.remove(viewer)
