from vrpsite.runs.live.consumers import RunConsumer
from vrpsite.runs.live.poller import Viewer


class EntryConsumer(RunConsumer):
    """The websocket of one run on a comparison's page."""

    async def viewer(self, **route: str) -> Viewer | None:
        return await self.viewer_of_own_run(
            entries__comparison=route["comparison_id"], entries__rank=route["rank"]
        )
