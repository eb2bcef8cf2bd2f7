"""Reports: pages as single files that work offline, with their styles, scripts and icon inlined."""

import base64
import json
import posixpath
import re
from functools import cache
from typing import Any

from django.conf import settings
from django.http import HttpResponse
from django.template.loader import render_to_string
from django.utils import timezone

from vrpsite.web.assets import ROOT, modules, plotly_script
from vrpsite.web.downloads import attachment

POLICY = "default-src 'none'; script-src 'unsafe-inline' data:; style-src 'unsafe-inline'; img-src data:"
IMPORT = re.compile(r'^(import .* from )"(\.[^"]+)";$', re.MULTILINE)


def report(template: str, context: dict[str, Any], name: str) -> HttpResponse:
    """Render a page as a download. It is rendered without the request, so it says nothing of the user."""
    page = render_to_string(template, context | {"saved": timezone.now(), "policy": POLICY})
    return attachment(_self_contained(page).encode(), "text/html; charset=utf-8", f"{name} report.html")


def _self_contained(page: str) -> str:
    """Inline the static files. Users' text cannot match these patterns, because its quotes are escaped."""
    static = re.escape(settings.STATIC_URL)
    page = re.sub(f'<link rel="stylesheet" href="{static}([^"]+)">', lambda at: _style(at[1]), page)
    icon = _address("image/svg+xml", _text("favicon.svg"))
    page = re.sub(f'(<img src|<link rel="icon" href)="{static}favicon.svg"', rf'\1="{icon}"', page)
    return re.sub(f'<script type="module" src="{static}([^"]+)"></script>', lambda at: _scripts(at[1]), page)


def _style(path: str) -> str:
    return f"<style>{_text(path)}</style>"


@cache
def _scripts(entry: str) -> str:
    imports = {path: _address("text/javascript", _module(path)) for path in (entry, *modules())}
    plotly = re.sub(r"<(?=/script|!--)", r"\\x3c", plotly_script().decode(), flags=re.IGNORECASE)
    return (
        f'<script type="importmap">{json.dumps({"imports": imports})}</script>'
        f'<script>{plotly}</script><script type="module">import "{entry}";</script>'
    )


def _module(path: str) -> str:
    """Rewrite relative imports to names in the import map, because a data URL has no folder."""
    folder = posixpath.dirname(path)
    return IMPORT.sub(lambda at: f'{at[1]}"{posixpath.normpath(f"{folder}/{at[2]}")}";', _text(path))


def _address(media_type: str, text: str) -> str:
    return f"data:{media_type};charset=utf-8;base64,{base64.b64encode(text.encode()).decode()}"


def _text(path: str) -> str:
    return (ROOT / "static" / path).read_text(encoding="utf-8")
