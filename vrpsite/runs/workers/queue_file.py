"""The queue in a SQLite file, which is replaced if it is damaged or deleted.

Nothing is lost with it. The runs are in the database, and the reaper sends their messages again.
"""

import logging
import sqlite3
from collections.abc import Callable
from contextlib import closing, suppress
from pathlib import Path
from typing import Any

from filelock import FileLock
from huey.storage import SqliteStorage

from vrpsite.ops.outages import QueueError, is_damage

log = logging.getLogger(__name__)


class QueueFile(SqliteStorage):  # type: ignore[misc]
    def __init__(self, name: str, path: Path) -> None:
        super().__init__(name, filename=str(path), strict_fifo=True, create_tables=False)
        self._path = path
        self._opened: int | None = None  # The inode that this process is connected to.
        self.queue_size()

    def enqueue(self, data: bytes, priority: float | None = None) -> None:
        self._with_repair(super().enqueue, data, priority)

    def dequeue(self) -> Any:
        return self._with_repair(super().dequeue)

    def enqueued_items(self, limit: int | None = None) -> Any:
        return self._with_repair(super().enqueued_items, limit)

    def queue_size(self) -> Any:
        return self._with_repair(super().queue_size)

    def _with_repair(self, operation: Callable[..., Any], *arguments: Any) -> Any:
        try:
            with suppress(sqlite3.DatabaseError, FileNotFoundError):
                if self._path.stat().st_ino == self._opened:  # Otherwise another process has replaced it.
                    return operation(*arguments)
            self._reopen()
            return operation(*arguments)
        except (sqlite3.Error, OSError) as error:
            raise QueueError(
                f"The queue file, {self._path.name}, cannot be used, so runs wait. Stop Routefront, delete "
                "that file from the data directory, and start again. No run or plan will be lost."
            ) from error

    def _reopen(self) -> None:
        # With the file's lock, a process that comes second finds the new file, and does not replace it too.
        with FileLock(self._path.with_suffix(".lock")), self.lock:
            self._opened = None
            if self._conn is not None:
                self._conn.close()
            self._conn: sqlite3.Connection | None = None
            if (damaged := self._is_damaged()) or not self._path.exists():
                for ending in ("-wal", "-shm", "-journal", ""):
                    Path(f"{self._path}{ending}").unlink(missing_ok=True)
            for statement in self.ddl:
                self.conn.execute(statement)
            self._opened = self._path.stat().st_ino
        if damaged:
            log.warning("The queue file %s was damaged, and has been replaced. No run is lost.", self._path)

    def _is_damaged(self) -> bool:
        if not self._path.exists():
            return False
        try:
            with closing(sqlite3.connect(self._path)) as fresh:
                return bool(fresh.execute("PRAGMA integrity_check(1)").fetchone() != ("ok",))
        except sqlite3.DatabaseError as error:
            if is_damage(error):
                return True
            raise
