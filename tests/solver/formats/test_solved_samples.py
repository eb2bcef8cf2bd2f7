"""Each format with further rules goes all the way: it is solved, saved and checked."""

import pytest

from tests.support.commands import routefront
from tests.support.format_samples import INSTANCES, edited

pytestmark = pytest.mark.slow

ONE_VEHICLE = edited(edited(INSTANCES["reloads"], "VEHICLES: 2", "VEHICLES: 1"), "2 1\nDEPOT", "DEPOT")


@pytest.mark.parametrize(
    ("text", "cost"),
    [
        (INSTANCES["li-lim"], 5 + 5 + 8 + 3 + 3),  # The two shipments do not fit together.
        (INSTANCES["sartori-buriol"], 2 + 12 + 15),
        (INSTANCES["vrpspd"], 12 + 2 * 2**0.5),  # Stop 4 fits with neither of the others.
        (INSTANCES["pdptw"], 3 + 4 + 5),
        (ONE_VEHICLE, 12 + 20),  # The demands add up to 16, so it reloads.
        (INSTANCES["prizes"], 12 + 15),  # Serving stop 4 would take 20, for a prize of 15.
        (INSTANCES["allowed-clients"], 12 + 20),
    ],
    ids=["li-lim", "sartori-buriol", "vrpspd", "pdptw", "reloads", "prizes", "allowed-clients"],
)
def test_the_saved_solution_is_feasible_and_optimal(tmp_path, text, cost):
    instance, plan = tmp_path / "sample.txt", tmp_path / "sample.sol"
    instance.write_text(text)

    assert routefront("solve", instance, "--iterations", 500, "--output", plan).status == 0

    checked = routefront("check", instance, plan, "--json")
    assert (checked.status, checked.document["plans"][0]["cost"]) == (0, pytest.approx(cost))
