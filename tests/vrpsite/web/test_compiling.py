"""The notice that says how far the solver is compiled."""

import pytest
from django.template.loader import render_to_string

from solver.kernels import ENGINE, GENERAL_ENGINE, cache
from solver.kernels.progress import note_share


@pytest.fixture(autouse=True)
def empty_cache(monkeypatch, tmp_path):
    (tmp_path / cache.MACHINE_CODE).mkdir()
    monkeypatch.setattr(cache, "cache_directory", lambda family: tmp_path)


def finish(family):
    marker = cache.marker(family)
    (marker.parent / cache.MACHINE_CODE / "kernel.nbc").write_bytes(b"code" + cache.checksum(b"code"))
    marker.touch()


def notice(family):
    return render_to_string("parts/compiling.html", {"kernels": family})


def test_the_share_rises_from_the_start_for_an_instance_that_needs_the_general_kernels():
    note_share(ENGINE, 0.4)
    assert "It is 40% done" in notice("")
    assert "It is 20% done" in notice(GENERAL_ENGINE)

    finish(ENGINE)
    note_share(GENERAL_ENGINE, 0.5)
    assert " hidden" in notice(ENGINE)
    assert "It is 75% done" in notice(GENERAL_ENGINE)
    assert " hidden" not in notice(GENERAL_ENGINE)

    finish(GENERAL_ENGINE)
    assert " hidden" in notice(GENERAL_ENGINE)
