"""Which files are tables."""

import pytest

from solver.tables import looks_like_table
from tests.formats.samples import CORDEAU, SOLOMON, VRP


@pytest.mark.parametrize("text", [VRP, SOLOMON, CORDEAU, "Route #1: 1 2\nRoute #2: 3 4\nCost 20"])
def test_a_benchmark_file_is_no_table_even_with_tabs_between_its_numbers(text):
    assert not looks_like_table(text.replace(" ", "\t").encode())


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("route,stop,load\n1,a,4\n1,b,5", False),
        ("route,stop,lat,lon\n1,a,48.1,16.2\n1,b,48.2,16.3", True),
        ("name\tx\ty\tdemand\na\t0\t0\t0\nb\t3\t4\t1", True),
        ("type\tcapacity\tcount\nvan\t10\t2", True),
        ("vehicle\tnumber\tcapacity\nvan\t2\t10", True),
        ("number\tcapacity\n2\t10", True),
        ("1\t0\t0\t0\n2\t3\t4\t1\n3\t5\t4\t1", True),
    ],
)
def test_a_table_is_told_from_the_formats_that_it_resembles(text, expected):
    assert looks_like_table(text.encode()) == expected
