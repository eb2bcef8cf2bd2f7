"""Who may reach what. There are no accounts: this computer owns everything, and others have share links."""

from collections.abc import Awaitable, Callable
from ipaddress import ip_address
from typing import Any
from urllib.parse import urlsplit

from django.conf import settings
from django.http.request import split_domain_port, validate_host
from django.template.loader import render_to_string

Scope = dict[str, Any]
Send = Callable[[dict[str, Any]], Awaitable[None]]

OPEN_TO_ALL = ("/shared/", "/static/", "/healthz")
PROXY_HEADERS = {b"forwarded", b"x-forwarded-for", b"x-forwarded-host", b"x-real-ip"}


class Gate:
    """Stands before every page, file and websocket."""

    def __init__(self, application: Any) -> None:
        self._application = application

    async def __call__(self, scope: Scope, receive: Any, send: Send) -> None:
        admitted = scope["path"].startswith(OPEN_TO_ALL) or _is_local(scope)
        if scope["type"] == "websocket" and not (admitted and _opened_by_own_page(scope)):
            await send({"type": "websocket.close"})
        elif not admitted:
            headers = [(b"content-type", b"text/html; charset=utf-8")]
            await send({"type": "http.response.start", "status": 403, "headers": headers})
            await send({"type": "http.response.body", "body": render_to_string("private.html").encode()})
        else:
            await self._application(scope, receive, send)


def _is_local(scope: Scope) -> bool:
    """A proxy on this computer connects from here, but on behalf of somebody else."""
    if not scope.get("client") or any(name in PROXY_HEADERS for name, _ in scope["headers"]):
        return False
    client, server = scope["client"][0], scope["server"][0]
    if ip_address(client).is_loopback:
        # Nobody here needs the public name to reach loopback, so its use gives away a silent proxy.
        public = urlsplit(settings.PUBLIC_URL).hostname
        return split_domain_port(_header(scope, b"host"))[0].strip("[]") != public or public == server
    return bool(client == server)


def _opened_by_own_page(scope: Scope) -> bool:
    """Browsers let any page open a websocket to any site, a page on another port of localhost too."""
    host, origin = _header(scope, b"host"), _header(scope, b"origin")
    known = validate_host(split_domain_port(host)[0], settings.ALLOWED_HOSTS)
    return known and bool(origin) and origin in (f"http://{host}", f"https://{host}", settings.PUBLIC_URL)


def _header(scope: Scope, name: bytes) -> str:
    value: bytes = dict(scope["headers"]).get(name, b"")
    return value.decode("latin-1")
