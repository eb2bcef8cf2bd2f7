"""Faults of the machine and not of the code, as people are told of them."""

import errno
import logging

from django.db import InterfaceError, OperationalError

AWAY = (OperationalError, InterfaceError)
FULL = ("disk is full", "No space left")


def trouble_of(error: BaseException | None) -> str | None:
    no_room = isinstance(error, OSError) and error.errno in (errno.ENOSPC, errno.EDQUOT)
    if no_room or (isinstance(error, AWAY) and any(words in str(error) for words in FULL)):
        return "The disk is full, so nothing can be stored. Free some space. Runs then go on by themselves."
    if isinstance(error, AWAY):
        return (
            "The database does not answer. Try again in a moment. Runs go on by themselves once it is back."
        )
    return None


class Briefly(logging.Filter):
    """Logs a trouble as one line, and not again for a while."""

    QUIET_SECONDS = 30

    def __init__(self) -> None:
        super().__init__()
        self._said: dict[str, float] = {}

    def filter(self, record: logging.LogRecord) -> bool:
        error = record.exc_info[1] if record.exc_info else None
        if (trouble := trouble_of(error)) is None:
            return True
        record.msg, record.args, record.exc_info = "%s (%s)", (trouble, " ".join(str(error).split())), None
        if record.created - self._said.get(trouble, 0) < self.QUIET_SECONDS:
            return False
        self._said[trouble] = record.created
        return True
