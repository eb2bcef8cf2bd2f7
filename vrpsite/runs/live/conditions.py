"""What keeps runs from going on, as far as a web process can tell."""

import shutil
import time

from channels.db import database_sync_to_async
from django.conf import settings
from django.db import connection

from vrpsite.runs.models import Worker

LOOK_SECONDS = 1.0
STARTING_LOOKS = 4  # A worker takes a few seconds to start.
LEAST_FREE_BYTES = 1_000_000


class Conditions:
    def __init__(self) -> None:
        self._condition = "open"
        self._due = 0.0
        self._looks_without_worker = 0

    async def present(self) -> str:
        if time.monotonic() >= self._due:
            self._condition = await database_sync_to_async(self._look)()
            self._due = time.monotonic() + LOOK_SECONDS
        return self._condition

    def _look(self) -> str:
        if (
            connection.vendor == "sqlite"
            and shutil.disk_usage(settings.DATA_DIRECTORY).free < LEAST_FREE_BYTES
        ):
            return "disk-full"
        self._looks_without_worker = 0 if Worker.objects.alive().exists() else self._looks_without_worker + 1
        return "no-worker" if self._looks_without_worker >= STARTING_LOOKS else "open"
