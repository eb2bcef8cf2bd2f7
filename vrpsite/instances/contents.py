"""The bytes that an instance is kept as: its file, or a snapshot. Knows nothing of Django."""

from solver.formats import parse, snapshot
from solver.model import Instance


def instance_of(data: bytes, filename: str) -> Instance:
    if data.startswith(snapshot.SIGNATURE):
        return snapshot.load(data)
    return parse(data, filename, stored=True)
