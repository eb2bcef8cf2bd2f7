"""What keeps the tests from other hosts."""

from urllib.parse import urlsplit

OFFLINE = {"ROUTEFRONT_TILE_URL": "", "ROUTEFRONT_OSRM_URL": ""}
"""The environment of a site that uses no tile server and no road server."""

LOOPBACK = ("127.0.0.1", "localhost")


def is_elsewhere(url: str) -> bool:
    """Addresses such as `blob:` and `data:` have no host."""
    return urlsplit(url).hostname not in (None, *LOOPBACK)
