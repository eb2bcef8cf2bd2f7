"""One stream out of a compound file, which is the container of Excel's xls format ([MS-CFB])."""

import struct
from collections.abc import Sequence

LAST_SECTOR = 0xFFFFFFFA
ENTRY, SMALL_SECTOR = 128, 64


def stream(data: bytes, names: Sequence[str]) -> bytes | None:
    """The first stream that has one of the names, in lower case."""
    size = 1 << struct.unpack_from("<H", data, 30)[0]
    directory, _, smallest, small_table, _, more = struct.unpack_from("<6I", data, 48)
    sectors = [data[at : at + size] for at in range(size, len(data), size)]
    # The header lists the first sectors of the allocation table, and a chain of sectors lists the rest.
    listed = list(_numbers(data[76:512]))
    for _ in sectors:
        if more >= LAST_SECTOR:
            break
        *further, more = _numbers(sectors[more])
        listed += further
    table = _numbers(b"".join(sectors[at] for at in listed[: len(sectors)] if at < len(sectors)))
    entries = _chain(sectors, table, directory)
    places = {}
    for at in reversed(range(0, len(entries) - ENTRY + 1, ENTRY)):
        name = entries[at : at + 64].decode("utf-16-le", "replace").partition("\0")[0]
        places[name.lower() if at else "/"] = struct.unpack_from("<2I", entries, at + 116)
    if (found := next((places[name] for name in names if name in places), None)) is None:
        return None
    first, length = found
    if length < smallest and places["/"][0] < LAST_SECTOR:
        small = _chain(sectors, table, places["/"][0])
        table = _numbers(_chain(sectors, table, small_table))
        sectors = [small[at : at + SMALL_SECTOR] for at in range(0, len(small), SMALL_SECTOR)]
    return _chain(sectors, table, first)[:length]


def _chain(sectors: Sequence[bytes], table: Sequence[int], at: int) -> bytes:
    parts: list[bytes] = []
    while at < min(len(sectors), len(table)) and len(parts) < len(sectors):
        parts.append(sectors[at])
        at = table[at]
    return b"".join(parts)


def _numbers(data: bytes) -> tuple[int, ...]:
    return struct.unpack_from(f"<{len(data) // 4}I", data)
