import re

import pytest

from solver import Options, solve
from solver.examples import EXAMPLES
from solver.formats import parse


@pytest.fixture(params=EXAMPLES.values(), ids=list(EXAMPLES))
def example(request):
    return request.param


def test_an_example_is_what_its_card_says_and_the_same_every_time(example):
    data = example.data()
    instance = parse(data, example.filename)
    assert instance.name == example.title
    assert re.match(rf"{instance.stops:,} stops\b", example.summary)
    assert instance.has_windows == ("time windows" in example.summary)
    assert (instance.depots > 1) == ("depots" in example.summary)
    assert Options(**example.options).seconds == example.seconds
    assert example.data() == data


def test_an_example_is_solved_at_once_without_a_warning(example):
    result = solve(parse(example.data(), example.filename), Options(iterations=2000))
    assert (result.status, result.findings) == ("feasible", ())
    assert len({route.depot for route in result.plans[0].routes}) == result.instance.depots
    assert result.plans[0].vehicles >= 4
