import html
import re

from django.apps import AppConfig
from django.http import request
from django.http.multipartparser import MultiPartParser

from solver.text import one_line


class UploadParser(MultiPartParser):
    def sanitize_file_name(self, file_name: str) -> str | None:
        """Like Django's method, but keep the joiners that scripts such as Persian need in names."""
        if super().sanitize_file_name(file_name) is None:
            return None
        name = one_line(re.split(r"[/\\]", html.unescape(file_name))[-1])
        return name if name.strip(".") else "file"


class InstancesConfig(AppConfig):
    name = "vrpsite.instances"

    def ready(self) -> None:
        # Django 5.2 has no setting for the parser.
        request.MultiPartParser = UploadParser  # type: ignore[attr-defined]
