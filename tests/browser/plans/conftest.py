import subprocess
import sys

import pytest

from solver.formats import snapshot

STORE = """
import sys, django; django.setup()
from solver import Options
from solver.formats import snapshot
from vrpsite.instances.models import StoredInstance
from vrpsite.runs.starting import start
stored = StoredInstance.from_instance(snapshot.load(sys.stdin.buffer.read()), "monday.csv")
print((start(stored, Options(iterations=3000)) if "solve" in sys.argv else stored).get_absolute_url())
"""


@pytest.fixture
def store(server, monkeypatch):
    """Puts an instance straight into the server's database, and gives its path or that of its run."""
    monkeypatch.setenv("ROUTEFRONT_HOME", str(server.home))
    monkeypatch.setenv("DJANGO_SETTINGS_MODULE", "vrpsite.settings")

    def stored(instance, *, solve=False):
        command = [sys.executable, "-c", STORE, "solve" if solve else "store"]
        return subprocess.check_output(command, input=snapshot.dump(instance)).decode().strip()

    return stored


@pytest.fixture
def run_page(store, visitor, new_page):
    """Opens the page of a run that has ended."""

    def open_page(instance, **options):
        path = store(instance, solve=True)
        visitor.until(path, lambda run: not run["active"])
        return new_page(path, **options)

    return open_page
