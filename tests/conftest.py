"""Fixtures that every part of the suite may use."""

import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

from tests.support.paths import ROOT
from tests.support.servers import town
from tests.support.servers.osrm import RoadServer

SLOW_FOLDERS = (ROOT / "tests" / "browser", ROOT / "tests" / "faults")

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def public_data():
    """The public benchmark files, which are not part of the repository."""
    named = os.environ.get("ROUTEFRONT_TEST_DATA")
    if not named:
        pytest.skip("the public benchmark files are absent: set ROUTEFRONT_TEST_DATA to their folder")
    if not Path(named).is_dir():
        pytest.fail(f'ROUTEFRONT_TEST_DATA is "{named}", which is not a folder.', pytrace=False)
    return Path(named).resolve()


@pytest.fixture(scope="session")
def town_network(tmp_path_factory):
    return town.network(tmp_path_factory.mktemp("town"))


@pytest.fixture
def roads(town_network, monkeypatch):
    """The town's road server, which the operator has named."""
    with RoadServer(town_network) as server:
        monkeypatch.setenv("ROUTEFRONT_OSRM_URL", server.url)
        yield server


@pytest.hookimpl(tryfirst=True)  # Before pytest selects by marks.
def pytest_collection_modifyitems(items):
    for item in items:
        if any(map(item.path.is_relative_to, SLOW_FOLDERS)):
            item.add_marker(pytest.mark.slow)
    # With ROUTEFRONT_TEST_DATABASE=postgresql, only the tests that use Django's database run, on that.
    if os.environ.get("ROUTEFRONT_TEST_DATABASE"):
        items[:] = [
            item for item in items if "db" in item.fixturenames or item.get_closest_marker("django_db")
        ]
