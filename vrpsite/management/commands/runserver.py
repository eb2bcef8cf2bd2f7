"""Django's own `runserver` has no websockets and no workers, so this one starts the real site."""

import sys
from argparse import ArgumentParser
from typing import Any

from django.core.management import BaseCommand

from vrpsite.cli import main


class Command(BaseCommand):
    help = "Starts the site and its workers, as `routefront serve --no-browser` does."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("addrport", nargs="?", default="8000", help="a port, or address:port")

    def handle(self, *args: Any, addrport: str, **options: Any) -> None:
        host, _, port = addrport.rpartition(":")
        sys.exit(main(["serve", "--no-browser", "--host", host.strip("[]") or "127.0.0.1", "--port", port]))
