"""Which files are tables."""

import pytest

from solver.reading.files import read
from solver.tables import looks_like_table
from tests.support.format_samples import CORDEAU, SOLOMON, VRP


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


@pytest.mark.parametrize("header", ["id", "Name", "Customer", "location", "Kundennummer"])
def test_stops_beside_a_matrix_need_only_one_column(header, tmp_path):
    (stops := tmp_path / "stops.csv").write_text(f"{header}\nD\nA\nB\n")
    (matrix := tmp_path / "km.csv").write_text(",D,A,B\nD,0,12,15\nA,16,0,9\nB,14,8,0\n")
    found = read(stops, distances=matrix)
    assert found.ids == ("D", "A", "B")
    assert found.distances[1].tolist() == [16, 0, 9]


@pytest.mark.parametrize("first", ["Depot", "Customer 1", "Mill"])
def test_the_first_of_a_bare_list_of_places_is_not_taken_for_its_header(first):
    assert not looks_like_table(f"{first}\nA\nB\n".encode())
