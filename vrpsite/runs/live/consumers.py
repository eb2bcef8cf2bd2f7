"""The websocket of a run. Each message is the whole state, so a new connection needs no catching up."""

import asyncio
from collections.abc import Collection

from channels.generic.websocket import AsyncWebsocketConsumer

from vrpsite.runs.live.poller import Viewer, poller

GONE = 4404
KEEPALIVE_SECONDS = 5.0


def _everyone(keys: Collection[str]) -> set[str]:
    return set(keys)


class RunConsumer(AsyncWebsocketConsumer):
    _streaming: asyncio.Task[None] | None = None

    async def viewer(self, **route: str) -> Viewer | None:
        return Viewer(route["run_id"], key="", admitted=_everyone)

    async def connect(self) -> None:
        # Accepted even if it is to be closed: a browser cannot tell a refusal from a network fault.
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
            while not viewer.shut_out:
                try:
                    await asyncio.wait_for(viewer.news.wait(), KEEPALIVE_SECONDS)
                except TimeoutError:
                    await self.send("{}")  # Lets the page tell a quiet run from a dead connection.
                    continue
                viewer.news.clear()
                if (update := viewer.newest) and not viewer.shut_out:
                    plan = "null" if update.plan_number == sent_plan else update.plan
                    sent_plan = update.plan_number
                    await self.send(f'{{"run":{update.run},"plan":{plan}}}')
            await self.close(GONE)
        finally:
            poller.remove(viewer)
