"""The websockets behind a share link, which close when the link is revoked."""

from collections.abc import Collection

from vrpsite.runs.live.consumers import RunConsumer, first_id
from vrpsite.runs.live.poller import Viewer
from vrpsite.runs.models import Run
from vrpsite.sharing.models import ShareLink


def _unrevoked(tokens: Collection[str]) -> set[str]:
    return set(ShareLink.objects.working().filter(token__in=tokens).values_list("token", flat=True))


class SharedRunConsumer(RunConsumer):
    async def viewer(self, **route: str) -> Viewer | None:
        if "rank" in route:
            runs = Run.objects.filter(entries__comparison__link=route["token"], entries__rank=route["rank"])
        else:
            runs = Run.objects.filter(link=route["token"])
        return Viewer(run_id, route["token"], _unrevoked) if (run_id := await first_id(runs)) else None
