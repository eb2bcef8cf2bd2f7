"""Access control by network address and origin, before Django sees a request.

On a laptop nobody signs in, so other computers may reach only share links. On any site, a websocket must be
opened by one of the site's own pages.
"""

from collections.abc import Awaitable, Callable
from contextlib import suppress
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
SCHEME = b"x-forwarded-proto"
UNKNOWN_ADDRESS = "0.0.0.0"


class AccessControl:
    """ASGI middleware around all pages, static files and websockets."""

    def __init__(self, application: Any) -> None:
        self._application = application

    async def __call__(self, scope: Scope, receive: Any, send: Send) -> None:
        host, port = scope.get("client") or ("", 0)
        scope = scope | {"client": (_address_in(host), port)}
        # With a public URL everybody is admitted here, because the views then require a sign-in.
        admitted = settings.PUBLIC_URL or scope["path"].startswith(OPEN_TO_ALL) or _is_local(scope)
        if scope["type"] == "websocket" and not (admitted and _opened_by_own_page(scope)):
            await send({"type": "websocket.close"})
        elif not admitted:
            headers = [(b"content-type", b"text/html; charset=utf-8")]
            await send({"type": "http.response.start", "status": 403, "headers": headers})
            await send({"type": "http.response.body", "body": render_to_string("private.html").encode()})
        else:
            await self._application(_with_scheme(scope), receive, send)


def _address_in(host: str) -> str:
    """The visitor's IP address, which uvicorn has taken unchecked from X-Forwarded-For if a proxy sent that.

    Proxies add ports and brackets, or write "unknown" or a made-up name. Failed sign-ins are counted by this
    address, and PostgreSQL stores only a real one.
    """
    host = host.strip('"')
    for text in (host, host.rpartition(":")[0]):
        with suppress(ValueError):
            return str(ip_address(text.strip("[]").partition("%")[0]))
    return UNKNOWN_ADDRESS


def _is_local(scope: Scope) -> bool:
    return ip_address(scope["client"][0]).is_loopback and not _is_proxied(scope)


def _is_proxied(scope: Scope) -> bool:
    """Whether the request came through a proxy. A local proxy connects from loopback, for somebody else."""
    name = split_domain_port(_header(scope, b"host"))[0].strip("[]")
    return name == urlsplit(settings.PUBLIC_URL).hostname or any(
        header in PROXY_HEADERS for header, _ in scope["headers"]
    )


def _with_scheme(scope: Scope) -> Scope:
    """Add X-Forwarded-Proto if a proxy left it out. Django would otherwise redirect to HTTPS in a loop."""
    if not settings.PUBLIC_URL or not _is_proxied(scope) or _header(scope, SCHEME):
        return scope
    return scope | {"headers": [*scope["headers"], (SCHEME, urlsplit(settings.PUBLIC_URL).scheme.encode())]}


def _opened_by_own_page(scope: Scope) -> bool:
    """Check the Origin header, because browsers let any page open a websocket to any site."""
    host, origin = _header(scope, b"host"), _header(scope, b"origin")
    known = validate_host(split_domain_port(host)[0], settings.ALLOWED_HOSTS)
    return known and bool(origin) and origin in (f"http://{host}", f"https://{host}", settings.PUBLIC_URL)


def _header(scope: Scope, name: bytes) -> str:
    value: bytes = dict(scope["headers"]).get(name, b"")
    return value.decode("latin-1")
