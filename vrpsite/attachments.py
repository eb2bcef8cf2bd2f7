"""Responses that the browser saves as files."""

import re

from django.http import HttpResponse
from django.utils.http import content_disposition_header

from vrpsite.names import tidy


def attachment(content: bytes, media_type: str, filename: str) -> HttpResponse:
    safe = re.sub(r"[^\w.+()-]+", "-", tidy(filename)).strip(".-") or "download"
    disposition = content_disposition_header(as_attachment=True, filename=safe)
    return HttpResponse(content, content_type=media_type, headers={"Content-Disposition": disposition})
