"""Outages: failures of the disk, the database or the queue, as opposed to bugs.

An outage gets a message that says what to do about it, and no traceback. Work is tried again until the outage
ends.
"""

import errno
import logging
import sqlite3
import tempfile

from django.db import Error, InterfaceError, OperationalError

from solver.home import data_directory

CONNECTION_ERRORS = (OperationalError, InterfaceError)
NO_ROOM = (errno.ENOSPC, errno.EDQUOT, errno.EFBIG)
POSTGRES_DISK_FULL = "53100"
TRIAL_BYTES = 64 * 1024

DISK_FULL = "The disk is full, so nothing can be stored. Free some space, and runs will resume automatically."
DATABASE_UNAVAILABLE = (
    "The database is not responding. Try again in a moment. Runs resume automatically once it is back."
)
DATABASE_DAMAGED = (
    "The database file, routefront.sqlite3, is damaged. Stop Routefront, and restore the file from a backup."
)
DATABASE_READ_ONLY = (
    "The database file, routefront.sqlite3, cannot be written to. "
    "Check the permissions of the data directory and of its files, and restart Routefront."
)


class QueueError(Exception):
    """The queue cannot be used. The message is written for the operator."""


def outage_message(error: BaseException | None) -> str | None:
    """The message for the outage that caused this error, or None if the error is no outage."""
    if _is_for_lack_of_room(error):
        return DISK_FULL
    if isinstance(error, QueueError):
        return str(error)
    if isinstance(error, Error) and is_damage(error):
        return DATABASE_DAMAGED
    if isinstance(error, Error) and _sqlite_code(error) == sqlite3.SQLITE_READONLY:
        return DATABASE_READ_ONLY
    return DATABASE_UNAVAILABLE if isinstance(error, CONNECTION_ERRORS) else None


def is_damage(error: BaseException) -> bool:
    """Whether SQLite has found that its file is damaged."""
    return _sqlite_code(error) in (sqlite3.SQLITE_CORRUPT, sqlite3.SQLITE_NOTADB)


def disk_is_full() -> bool:
    """Try a write in the data directory. The reported free space would not reflect quotas."""
    try:
        with tempfile.TemporaryFile(dir=data_directory()) as trial:
            trial.write(bytes(TRIAL_BYTES))
    except OSError as error:
        return error.errno in NO_ROOM
    return False


def _is_for_lack_of_room(error: BaseException | None) -> bool:
    if error is None:
        return False
    if isinstance(error, OSError) and error.errno in NO_ROOM:
        return True
    code = _sqlite_code(error)
    # SQLite names a full disk only when a page does not fit, and not when it cannot make or grow a side file.
    if code in (sqlite3.SQLITE_IOERR, sqlite3.SQLITE_CANTOPEN):
        return disk_is_full()
    if code == sqlite3.SQLITE_FULL or getattr(error, "sqlstate", None) == POSTGRES_DISK_FULL:
        return True
    if isinstance(error, CONNECTION_ERRORS) and any(
        words in str(error) for words in ("disk is full", "No space left")
    ):
        return True
    return _is_for_lack_of_room(error.__cause__)


def _sqlite_code(error: BaseException) -> int:
    """The primary result code, of this error or of the one that Django has wrapped in it. Otherwise 0."""
    code: int = getattr(error, "sqlite_errorcode", 0) or getattr(error.__cause__, "sqlite_errorcode", 0)
    return code & 0xFF


class OutageLogFilter(logging.Filter):
    """Logs an outage as one line without a traceback, and drops repeats of it for a while."""

    QUIET_SECONDS = 30

    def __init__(self) -> None:
        super().__init__()
        self._said: dict[str, float] = {}

    def filter(self, record: logging.LogRecord) -> bool:
        error = record.exc_info[1] if record.exc_info else None
        if (outage := outage_message(error)) is None:
            return True
        cause = error.__cause__ if isinstance(error, QueueError) else error
        record.msg, record.args, record.exc_info = "%s (%s)", (outage, " ".join(str(cause).split())), None
        if record.created - self._said.get(outage, 0) < self.QUIET_SECONDS:
            return False
        self._said[outage] = record.created
        return True
