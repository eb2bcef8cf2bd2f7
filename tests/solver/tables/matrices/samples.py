"""Seven places with a matrix between them, and ways to write and read that matrix."""

import numpy as np

from solver.model.distances import between
from tests.support.sheets import as_text, reading

IDS = ["12", "7", "30", "4", "25", "9", "18"]

NAMES = ["Yard", "Cafe", "Mill", "Dairy", "School", "Inn", "Forge"]

POINTS = np.array([(50, 8), (50.1, 8), (50.1, 8.1), (50.02, 8.2), (49.9, 8.15), (49.85, 7.9), (50.2, 7.8)])

LINES = between(POINTS[:, None], POINTS, "sphere")

# Roads are 30% longer than the great circle, and one direction is a little longer than the other.
KM = (LINES * 1.3 + 0.4 * np.tri(7, k=-1)).round(1)

UPPER = np.triu(KM)


def stops(points=POINTS):
    rows = [[name, label, "depot" * (name == "12")] for name, label in zip(IDS, NAMES, strict=True)]
    if points is None:
        return as_text([["id", "name", "type"], *rows])
    placed = ([*row, *point] for row, point in zip(rows, points, strict=True))
    return as_text([["id", "name", "type", "lat", "lon"], *placed])


def grid(values=KM, changes=None, down=IDS, across=IDS):
    cells = values.tolist()
    for (origin, end), cell in (changes or {}).items():
        cells[origin][end] = cell
    return [["", *across], *([label, *row] for label, row in zip(down, cells, strict=True))]


def read(rows, points=POINTS, role="distances", **answers):
    said = {f"{role}-{key.replace('_', '-')}": answer for key, answer in answers.items()}
    recipe = {"sheets": {"m.csv": {"role": role}}, "answers": said}
    return reading(recipe, stops=stops(points), m=as_text(rows))


def legs(*arguments, **keywords):
    found = read(*arguments, **keywords)
    assert found.instance, (found.faults, found.open_questions)
    return found.instance.distances if found.instance.durations is None else found.instance.durations


def asked(*arguments, **keywords):
    found = read(*arguments, **keywords)
    assert not found.faults
    return [question.key for question in found.open_questions]


def but(values, changes):
    return np.array([row[1:] for row in grid(values, changes)[1:]])


def with_columns(*columns):
    return [list(row) for row in zip(*columns, strict=True)]


PAIRS = [(a, b) for a in range(7) for b in range(7) if a != b]


def list_of_legs(header, row):
    return [header, *(row(a, b) for a, b in PAIRS)]
