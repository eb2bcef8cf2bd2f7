"""The ASGI application: access control first, then static files, pages and websockets."""

import os

from channels.routing import ProtocolTypeRouter, URLRouter
from django.conf import settings
from django.core.asgi import get_asgi_application

from vrpsite.security.access import AccessControl
from vrpsite.security.upload_limit import UploadLimit
from vrpsite.web.assets import with_static_files


def _application() -> AccessControl:
    os.environ.setdefault("DJANGO_SETTINGS_MODULE", "vrpsite.settings")
    pages = with_static_files(get_asgi_application(), settings.STATIC_URL, settings.DATA_DIRECTORY)
    # These import models, so Django must be set up first.
    from channels.auth import AuthMiddlewareStack

    from vrpsite.urls import websocket_patterns

    sockets = AuthMiddlewareStack(URLRouter(websocket_patterns))
    return AccessControl(ProtocolTypeRouter({"http": UploadLimit(pages), "websocket": sockets}))


application = _application()
