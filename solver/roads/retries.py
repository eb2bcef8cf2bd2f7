"""Retrying a request when a server says that it is busy or has a temporary fault."""

from collections.abc import Callable
from contextlib import suppress
from datetime import UTC, datetime
from email.utils import parsedate_to_datetime
from time import sleep

import httpx

PAUSES = (0.5, 1.0, 2.0, 4.0)  # Seconds before each further attempt, unless the server asks for more.


def is_temporary(response: httpx.Response) -> bool:
    return response.status_code == httpx.codes.TOO_MANY_REQUESTS or response.is_server_error


def with_retries(request: Callable[[], httpx.Response], most_wait: float) -> httpx.Response:
    """The first answer that is not temporary, or the last one if more than `most_wait` seconds would pass."""
    response = request()
    for least in PAUSES:
        pause = max(least, retry_after(response))
        if not is_temporary(response) or pause > most_wait:
            break
        sleep(pause)
        most_wait -= pause
        response = request()
    return response


def retry_after(response: httpx.Response) -> float:
    """The seconds that the server asks for, as a number or a date. Zero if it does not say."""
    stated = response.headers.get("Retry-After", "").strip()
    if stated.replace(".", "", 1).isdecimal():
        return float(stated)
    with suppress(ValueError, OverflowError):
        moment = parsedate_to_datetime(stated)
        return max((moment.replace(tzinfo=moment.tzinfo or UTC) - datetime.now(UTC)).total_seconds(), 0)
    return 0
