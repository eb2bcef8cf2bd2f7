"""Fixtures that every part of the suite may use."""

import os
from pathlib import Path

import pytest
from hypothesis import HealthCheck, settings

SHARED_DATA = Path(__file__).resolve().parents[2] / "shared" / "data"

settings.register_profile(
    "seeded", derandomize=True, deadline=None, database=None, suppress_health_check=[HealthCheck.too_slow]
)
settings.load_profile("seeded")


@pytest.fixture(scope="session")
def shared_data():
    """The public benchmark files, which are not part of the repository."""
    folder = Path(os.environ.get("ROUTEFRONT_TEST_DATA", SHARED_DATA))
    if not folder.is_dir():
        pytest.skip("the public benchmark files are absent: set ROUTEFRONT_TEST_DATA to their folder")
    return folder


def pytest_collection_modifyitems(items):
    """With ROUTEFRONT_TEST_DATABASE=postgresql, only the tests that use Django's database run, on that."""
    if os.environ.get("ROUTEFRONT_TEST_DATABASE"):
        items[:] = [
            item for item in items if "db" in item.fixturenames or item.get_closest_marker("django_db")
        ]
