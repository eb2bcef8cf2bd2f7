"""The measurement of a new process."""

import re
import sys

import pytest

from benchmarks.engine.startup import first_plan, main
from tests.support.uploads import vrplib


@pytest.mark.slow
@pytest.mark.skipif(sys.platform != "linux", reason="only Linux records peak memory")
def test_a_file_gets_a_row_with_its_time_and_memory(tmp_path, capsys):
    (tmp_path / "six.vrp").write_bytes(vrplib(6))

    main([str(tmp_path / "six.vrp"), "--runs", "1"])

    assert re.search(r"\| six \| 6 \| [\d.]+ s \| \d{2,3} MB \|", capsys.readouterr().out)


def test_a_process_that_fails_is_not_timed(tmp_path):
    with pytest.raises(SystemExit, match=r"^absent\.vrp: "):
        first_plan(tmp_path / "absent.vrp")
