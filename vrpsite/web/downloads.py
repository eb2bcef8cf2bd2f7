"""Responses that the browser saves as files."""

import io
import re
import zipfile
from collections.abc import Sequence
from pathlib import PurePosixPath

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from solver.text import is_visible, one_line, shortened

# File systems allow 255 bytes, but a browser lengthens a name while it saves, or if the name is taken.
MOST_NAME_BYTES = 230
UNSAFE_ASCII = re.compile(r"[^\w.+()\x80-\U0010ffff-]+")


def attachment(content: bytes, media_type: str, filename: str) -> HttpResponse:
    disposition = content_disposition_header(as_attachment=True, filename=_file_name(filename))
    return HttpResponse(content, content_type=media_type, headers={"Content-Disposition": disposition})


def files_attachment(files: Sequence[tuple[str, bytes]], name: str) -> HttpResponse:
    """A single file under its own name, or several files as a zip archive called `name`."""
    if len(files) == 1:
        return attachment(files[0][1], "application/octet-stream", files[0][0])
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w", zipfile.ZIP_DEFLATED) as archive:
        for member, data in files:
            archive.writestr(member, data)
    return attachment(packed.getvalue(), "application/zip", f"{name}.zip")


def _file_name(name: str) -> str:
    """A name that is safe to save. It keeps the letters of all scripts, and its extension if shortened."""
    visible = "".join(filter(is_visible, one_line(name)))
    path = PurePosixPath(UNSAFE_ASCII.sub("-", visible).strip(".-") or "download")
    stem = path.stem
    while len(stem) > 1 and len(f"{stem}{path.suffix}".encode()) > MOST_NAME_BYTES:
        stem = shortened(stem, len(stem) - 1)
    return stem + path.suffix
