"""A real `osrm-routed` on loopback. docs/operator/roads.md says how to install it."""

import os
import shutil
import subprocess
from contextlib import suppress
from pathlib import Path

import httpx
import pytest

from tests.support.paths import ROOT
from tests.support.servers.server import eventually, free_port

INSTALLED = Path(os.environ.get("ROUTEFRONT_TEST_OSRM", ROOT / ".venv" / "osrm"))


def program(name):
    if found := shutil.which(name, path=INSTALLED / "osrm" / "bin"):
        return found
    absent = f"OSRM is not in {INSTALLED}. docs/operator/roads.md says how to install it."
    if os.environ.get("ROUTEFRONT_REQUIRE_OSRM") == "1":
        pytest.fail(absent, pytrace=False)
    pytest.skip(absent)


def prepare(extract, folder):
    """Makes a road network for cars out of an OpenStreetMap extract, as the docs say, and gives its path."""
    network = folder / "roads.osrm"
    profile = INSTALLED / "osrm" / "share" / "profiles" / "car.lua"
    for name, *arguments in (
        ("osrm-extract", extract, "--profile", profile, "--output", network),
        ("osrm-contract", network),
    ):
        subprocess.run([program(name), *arguments, "--verbosity", "ERROR"], check=True)
    return network


class RoadServer:
    """It keeps its address when it is stopped and started again."""

    def __init__(self, network, *options):
        port = free_port()
        self.url = f"http://127.0.0.1:{port}"
        self._command = [program("osrm-routed"), network, "-i", "127.0.0.1", "-p", str(port), *options]
        self.process = None

    def __enter__(self):
        self.start()
        return self

    def __exit__(self, *_):
        self.stop()

    def start(self):
        self.process = subprocess.Popen([*self._command, "--verbosity", "ERROR"], stdout=subprocess.DEVNULL)
        try:
            eventually(self._answers)
        except BaseException:
            self.stop()
            raise

    def stop(self):
        self.process.kill()
        self.process.wait()

    def drive(self, points):
        """Kilometres and minutes through these points, asked without Routefront's client."""
        route = self._route(points)["routes"][0]
        return route["distance"] / 1000, route["duration"] / 60

    def gaps(self, points):
        """The kilometres from each of these points to the road on which a route through them serves it."""
        return [waypoint["distance"] / 1000 for waypoint in self._route(points)["waypoints"]]

    def _route(self, points):
        places = ";".join(f"{longitude:.6f},{latitude:.6f}" for latitude, longitude in points)
        return self._get(f"route/v1/driving/{places}?continue_straight=false").json()

    def _answers(self):
        assert self.process.poll() is None, "osrm-routed ended."
        with suppress(httpx.TransportError):
            return self._get("nearest/v1/driving/0,0")
        return None

    def _get(self, path):
        return httpx.get(f"{self.url}/{path}", trust_env=False, verify=False)
