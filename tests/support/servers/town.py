"""A made-up town whose road distances can be worked out by counting blocks.

Its streets form a square grid. The southernmost is one-way, eastwards. East of the town is an island
with one street and no bridge, and further east another. The town is just large enough for OSRM to take it
for a main network, to which it moves the islands' stops, as it would on a real map.
"""

import math
from dataclasses import replace
from itertools import product
from xml.etree.ElementTree import Element, SubElement, tostring

import numpy as np

from tests.support.globe import on_the_globe
from tests.support.servers.osrm import prepare

SIDE = 18
BLOCK_KM = 0.2
SOUTH, WEST = 48.0, 11.0
KM_A_DEGREE = 111.2


def corner(east, north):
    """The latitude and longitude so many blocks from the south-west corner."""
    block = BLOCK_KM / KM_A_DEGREE
    return SOUTH + north * block, WEST + east * block / math.cos(math.radians(SOUTH))


ISLAND = corner(SIDE + 2.5, 0)  # 700 m east of the last street.
FAR_ISLAND = corner(SIDE + 10.5, 0)
FIELD = corner(5, SIDE - 1 + 15)  # 3 km north of the last street.


def network(folder, side=SIDE):
    streets = [[(east, north) for east in range(side)] for north in range(side)]
    streets += [[(east, north) for north in range(side)] for east in range(side)]
    streets += [[(SIDE + east, 0), (SIDE + east + 1, 0)] for east in (2, 10)]
    ids = {place: str(number) for number, place in enumerate(sorted(set().union(*streets)), 1)}
    osm = Element("osm", version="0.6")
    for place, number in ids.items():
        latitude, longitude = corner(*place)
        SubElement(osm, "node", id=number, lat=f"{latitude:.7f}", lon=f"{longitude:.7f}")
    for number, street in enumerate(streets, 1):
        way = SubElement(osm, "way", id=str(number))
        for place in street:
            SubElement(way, "nd", ref=ids[place])
        SubElement(way, "tag", k="highway", v="residential")
        SubElement(way, "tag", k="oneway", v="yes" if number == 1 else "no")
    (folder / "town.osm").write_bytes(tostring(osm))
    return prepare(folder / "town.osm", folder)


def scattered(count):
    """Points halfway along the blocks of the two-way streets that run east, as blocks east and north."""
    places = [(east + 0.5, north) for east, north in product(range(SIDE - 1), range(1, SIDE))]
    return np.random.default_rng(1).permutation(places)[:count]


def deliveries(points, capacity=math.inf):
    """A depot at the first point, and one parcel for each of the others."""
    instance = on_the_globe(points, capacity=(capacity,))
    return replace(instance, name="Town", demand=np.minimum(np.arange(len(points)), 1.0)[:, None])


def in_town(stops, *others, capacity=math.inf):
    return deliveries([*(corner(*place) for place in scattered(stops + 1)), *others], capacity)


def as_table(instance):
    """The text of a CSV file with the same places."""
    rows = zip(instance.ids, instance.coordinates, instance.demand[:, 0], strict=True)
    lines = [
        f"{name},{'stop' if load else 'depot'},{latitude:.7f},{longitude:.7f},{load:g}"
        for name, (latitude, longitude), load in rows
    ]
    return "\n".join(["id,type,lat,lon,demand", *lines])
