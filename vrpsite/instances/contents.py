"""Reading a stored instance, which is its original file or a snapshot. Does not import Django."""

from solver.formats import parse, snapshot
from solver.model import Instance


def instance_of(data: bytes, filename: str) -> Instance:
    if data.startswith(snapshot.SIGNATURE):
        return snapshot.load(data)
    return parse(data, filename, stored=True)
