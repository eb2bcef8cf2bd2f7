"""The websocket behind a share link, which closes when the link is revoked."""

from collections.abc import Collection

from channels.db import database_sync_to_async

from vrpsite.runs.live.consumers import RunConsumer
from vrpsite.runs.live.poller import Viewer
from vrpsite.sharing.models import ShareLink


def _unrevoked(tokens: Collection[str]) -> set[str]:
    return set(ShareLink.objects.filter(token__in=tokens).values_list("token", flat=True))


class SharedRunConsumer(RunConsumer):
    async def viewer(self, **route: str) -> Viewer | None:
        link = await database_sync_to_async(ShareLink.objects.filter(token=route["token"]).first)()
        return Viewer(link.run_id, key=link.token, admitted=_unrevoked) if link else None
