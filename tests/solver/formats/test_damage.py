"""However a file is damaged, it is refused with an `InputError` or gives something usable."""

import io
import re
import zipfile
from contextlib import suppress
from itertools import islice
from random import Random

import numpy as np
import pytest

from solver import InputError, verify
from solver.checks import impossibilities, plan_of, warnings
from solver.formats import exports, parse, parse_plan
from solver.model.layout import layout_of
from solver.reading.screening import screen
from solver.tables import Source, read_tables
from tests.support.format_samples import INSTANCES, PLANS, load, result_of
from tests.support.sheets import CLEAN, as_text, as_workbook

pytestmark = pytest.mark.filterwarnings("error")

ROUNDS = 1000
WORDS = [
    *b'0 1 2 -1 0.5 1e-320 1e30 1e999 1000000000 nan -inf x : , " [ ] { } null true # EOF'.split(),
    *b"DEPOT_SECTION TOUR_SECTION EXPLICIT GEO UPPER_ROW TSP CUSTOMER VEHICLE Route \xff \x00 \r".split(b" "),
    *(word.encode() for word in ("", "\n", "9" * 5000, "\u0663", "\u00b2", "\u2028", "\u00a0")),
]


def damaged(text, seed):
    """Every truncation, then files with words or lines replaced, dropped, repeated or swapped."""
    data, random = text.encode(), Random(seed)
    yield from (data[:length] for length in range(len(data)))
    for _ in range(ROUNDS):
        pieces = re.split(rb"([\s,]+)", data) if random.random() < 0.7 else data.splitlines(keepends=True)
        for _ in range(random.choice((1, 1, 2, 4))):
            at, other = random.randrange(len(pieces)), random.randrange(len(pieces))
            match random.randrange(6):
                case 0:
                    pieces[at] = b""
                case 1:
                    pieces.insert(at, pieces[other])
                case 2:
                    pieces[at], pieces[other] = pieces[other], pieces[at]
                case _:
                    pieces[at] = random.choice(WORDS)
        yield b"".join(pieces)


def loaded(read, files):
    results = []
    for data in files:
        with suppress(InputError):
            results.append(read(data))
    assert len(results) > 20, "too few files load for the test to mean much"
    return results


@pytest.mark.slow
@pytest.mark.parametrize("name", INSTANCES)
def test_a_damaged_instance(name):
    for instance in loaded(lambda data: screen(data) or parse(data, name), damaged(INSTANCES[name], name)):
        assert len(set(instance.ids)) == instance.size > instance.depots > 0
        assert (instance.demand >= 0).all()
        assert (instance.windows[:, 0] <= instance.windows[:, 1]).all()
        assert np.isfinite(layout_of(instance).points).all()
        assert all("nan" not in finding.message for finding in impossibilities(instance) + warnings(instance))
        result = result_of(instance, plan_of(instance, [(0, range(instance.depots, instance.size))]))
        for export in map(exports().get, ("json", "csv", "sol")):
            assert verify(instance, parse_plan(export.render(result), instance)) == result.plans[0]


@pytest.mark.parametrize("name", PLANS)
def test_a_damaged_plan(name):
    source, text = PLANS[name]
    instance = load(source)
    for plan in loaded(lambda data: parse_plan(data, instance), damaged(text, name)):
        checked = verify(instance, plan)
        served = sorted(stop for route in plan.routes for stop in route.stops)
        assert not checked.feasible or served == sorted(instance.ids[instance.depots :])


TABLES = {
    "stops": as_text(CLEAN),
    "fleet": "id,count,capacity,fixed_cost,earliest,latest,speed\nvan,2,20,5,7:00,18:00,30\n",
    "distances": "id,D,007,010\nD,0,2,3\n007,2,0,4\n010,3,4,0\n",
}


def usable(instance):
    legs = instance.legs(np.zeros(instance.size, int), np.arange(instance.size))
    is_named = np.isfinite(legs).all() or any("no road" in finding.message for finding in instance.findings)
    numbers = (instance.demand, instance.service)
    return (
        is_named
        and (legs >= 0).all()
        and all(np.isfinite(each).all() and (each >= 0).all() for each in numbers)
    )


@pytest.mark.slow
@pytest.mark.parametrize("role", TABLES)
def test_a_damaged_table(role):
    def read(data):
        screen(data)
        files = {name: Source(f"{name}.csv", text.encode()) for name, text in TABLES.items()}
        return read_tables(**files | {role: Source("damaged.csv", data)})

    for instance in loaded(read, islice(damaged(TABLES[role], role), 500)):
        assert len(set(instance.ids)) == instance.size
        assert usable(instance)


def test_a_damaged_workbook():
    """Both the archive's own bytes, and the sheet inside it."""
    whole, random, sheet = as_workbook(Stops=CLEAN), Random(1), "xl/worksheets/sheet1.xml"
    parts = {
        name: zipfile.ZipFile(io.BytesIO(whole)).read(name)
        for name in zipfile.ZipFile(io.BytesIO(whole)).namelist()
    }

    def files():
        for _ in range(150):
            at = random.randrange(len(whole))
            yield whole[:at] + random.randbytes(1) + whole[at + 1 :] * (random.random() < 0.8)
            pieces = re.split(rb'([<>"])', parts[sheet])
            pieces[random.randrange(len(pieces))] = random.choice(WORDS)
            with zipfile.ZipFile(packed := io.BytesIO(), "w") as archive:
                for name, data in (parts | {sheet: b"".join(pieces)}).items():
                    archive.writestr(name, data)
            yield packed.getvalue()

    assert all(map(usable, loaded(lambda data: read_tables(Source("a.xlsx", data)), files())))
