"""Save a result in the format that a file name asks for."""

from os import PathLike
from pathlib import Path

from solver.errors import InputError
from solver.formats import registry
from solver.formats.base import Export
from solver.result import Result


def write(result: Result, path: str | PathLike[str]) -> None:
    """Save a result to a file, which is replaced if it exists.

    Args:
        result: What `solve` returned.
        path: Its extension picks the format, such as .json, .csv or .sol for programs, .xlsx or .html for
            drivers, and .geojson for maps. Only .json and .csv hold every plan of a front. The others
            hold its first plan.

    Raises:
        InputError: The extension is unknown, the format does not suit the instance (GeoJSON needs latitude
            and longitude), or the file cannot be written.
    """
    path = Path(path)
    export = export_for(path)
    if reason := export.refusal(result.instance):
        raise InputError(reason)
    try:
        path.write_bytes(export.render(result))
    except OSError as error:
        raise InputError(f'Cannot write "{path}": {error.strerror}.') from None


def export_for(path: Path) -> Export:
    """The export that the path's extension picks. Raises `InputError` if there is none."""
    if export := registry.exports().get(path.suffix.lower().removeprefix(".")):
        return export
    raise InputError(
        f'The name "{path.name}" does not tell the format. End it with {registry.export_extensions()}.'
    )
