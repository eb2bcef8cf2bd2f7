"""Refusing a request that is too large, before Django has written it all to disk."""

import asyncio
import json
from contextlib import suppress
from typing import Any

from django.template.loader import render_to_string

from vrpsite.ops.limits import UPLOAD
from vrpsite.ops.outages import outage_message
from vrpsite.security.access import Scope, Send
from vrpsite.web.api_errors import error_body

DISCARD_SECONDS = 1.0
FORM_BYTES = 100_000  # For what surrounds the files.


class _TooLargeError(Exception):
    pass


class UploadLimit:
    def __init__(self, application: Any) -> None:
        self._application = application

    async def __call__(self, scope: Scope, receive: Any, send: Send) -> None:
        room = UPLOAD.most * 10**6 + FORM_BYTES

        async def counted() -> Any:
            """A request need not state its length."""
            nonlocal room
            message = await receive()
            if (room := room - len(message.get("body", b""))) < 0:
                raise _TooLargeError
            return message

        try:
            if int(dict(scope["headers"]).get(b"content-length", 0)) > room:
                raise _TooLargeError
            await self._application(scope, counted, send)
        except _TooLargeError:
            await _discard_rest(receive)
            reason = f"The upload is over {UPLOAD}. Send fewer files at once, or use the command line."
            await _refuse(scope, send, 413, reason)
        except OSError as error:
            if (outage := outage_message(error)) is None:
                raise
            await _refuse(scope, send, 503, outage)


async def _discard_rest(receive: Any) -> None:
    """Read and drop the rest of the body. Most clients read no response until they have sent it all."""
    with suppress(TimeoutError):
        async with asyncio.timeout(DISCARD_SECONDS):
            while (await receive()).get("more_body"):
                pass


async def _refuse(scope: Scope, send: Send, status: int, reason: str) -> None:
    if scope["path"].startswith("/api/"):
        media_type, body = b"application/json", json.dumps(error_body(scope["path"], status, reason))
    else:
        media_type, body = b"text/html; charset=utf-8", render_to_string("refused.html", {"reason": reason})
    await send({"type": "http.response.start", "status": status, "headers": [(b"content-type", media_type)]})
    await send({"type": "http.response.body", "body": body.encode()})
