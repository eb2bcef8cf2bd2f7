"""Instances whose points are latitudes and longitudes."""

from dataclasses import replace

from solver.model import Units
from tests.support.random_instances import plain

REAL = Units(kilometres=True, minutes=True)


def on_the_globe(points, **vehicle):
    return replace(
        plain(points, speed=REAL.speed(40), **vehicle), metric="sphere", geographic=True, units=REAL
    )
