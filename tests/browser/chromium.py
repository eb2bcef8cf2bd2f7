"""Finding and starting a browser."""

import shutil
from collections.abc import Iterator
from typing import Any

from playwright.sync_api import Browser, Error, Playwright

from tests.support.servers.offline import LOOPBACK

# Emulating a graphics card takes a core from the solver, so only tests of the street map have one.
WITHOUT_WEBGL = ["--disable-gpu", "--disable-3d-apis"]
WITH_WEBGL = ["--use-angle=swiftshader", "--enable-unsafe-swiftshader"]
FLAGS = [
    "--disable-background-networking",
    "--disable-component-update",
    "--disable-sync",
    "--disable-quic",
    # No other host can be reached, by name or by number.
    "--no-proxy-server",
    f"--host-resolver-rules=MAP * ~NOTFOUND, {', '.join(f'EXCLUDE {host}' for host in LOOPBACK)}",
]
PROGRAMS = ["google-chrome", "google-chrome-stable", "chromium", "chromium-browser"]


class NoBrowserError(Exception):
    pass


def launch(playwright: Playwright, *, webgl: bool = False) -> Browser:
    """An installed Chrome or Chromium, or else Playwright's own."""
    for choice in _choices():
        try:
            return playwright.chromium.launch(args=FLAGS + (WITH_WEBGL if webgl else WITHOUT_WEBGL), **choice)
        except Error:
            continue
    raise NoBrowserError(
        "No Chrome or Chromium could be started. Install one, or run `playwright install chromium`."
    )


def _choices() -> Iterator[dict[str, Any]]:
    yield from ({"executable_path": path} for program in PROGRAMS if (path := shutil.which(program)))
    yield {"channel": "chrome"}  # Where macOS and Windows keep it.
    yield {}
