"""The operator's choice of a tile server."""

import re

from solver.errors import InputError

# The host goes into the content security policy as it is, so it must be a plain one.
ORIGIN = re.compile(r"https?://[A-Za-z0-9.-]+(:\d+)?/")


def check_tile_address(url: str) -> None:
    if url and not (ORIGIN.match(url) and all(f"{{{part}}}" in url for part in "zxy")):
        raise InputError(
            f'ROUTEFRONT_TILE_URL is "{url}". It should look like '
            "https://tiles.example.org/{z}/{x}/{y}.png, with one fixed host, or be empty for no tiles."
        )
