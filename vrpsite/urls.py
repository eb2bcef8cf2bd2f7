"""Gathers the addresses of all apps. docs/contributor/site.md says who may reach them.

Each app's `urls.py` has its `urlpatterns`. It may also have `websockets`, which maps routes to consumers.
"""

from importlib import import_module
from typing import Any

from channels.security.websocket import WebsocketDenier
from django.urls import include, path

from vrpsite.web import error_pages

APPS = (
    "pages",
    "accounts",
    "api",
    "comparisons",
    "experiments",
    "instances",
    "plans",
    "roads",
    "runs",
    "sharing",
    "tables",
)

handler500 = error_pages.server_error

_modules = [import_module(f"vrpsite.{app}.urls") for app in APPS]
urlpatterns = [path("", include(module)) for module in _modules]

_consumers: list[tuple[str, Any]] = [
    *(entry for module in _modules for entry in getattr(module, "websockets", {}).items()),
    ("<path:unknown>", WebsocketDenier),
    ("", WebsocketDenier),
]
websocket_patterns: list[Any] = [path(route, consumer.as_asgi()) for route, consumer in _consumers]
