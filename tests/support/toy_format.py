"""A format that exists only in tests, and shows all that a new format has to declare.

An instance is the line "TOY" and then "id,x,y" for the depot and for each stop. A plan is the line "TOY PLAN"
and then a line of stops per route. With their commas, both would pass for tables if the format were unknown.
"""

from solver.formats import registry
from solver.formats.base import Export, Format
from solver.formats.nodes import BenchmarkNodes
from solver.limits import STOPS
from solver.model import Plan, Route, VehicleType
from solver.text.lines import Line
from solver.text.values import NumberTable, X, Y

SQUARE = "TOY\n1,0,0\n2,0,10\n3,10,10\n4,10,0\n"


def read(file):
    table = NumberTable([Line(line.number, line.text.replace(",", " ")) for line in file.lines[1:]], (X, Y))
    nodes = BenchmarkNodes(ids=table.ids, depots=[0], coordinates=table.values(X, Y))
    return nodes.instance(file.name, FORMAT.name, [VehicleType(depot=0)])


def read_plan(file, instance):
    return Plan(tuple(Route(instance.ids[0], tuple(line.text.split(","))) for line in file.lines[1:]))


def render(result):
    return "\n".join(["TOY PLAN", *(",".join(route.stops) for route in result.plans[0].routes)]).encode()


FORMAT = Format(
    name="Toy",
    recognises=lambda file: file.lines[0].text == "TOY",
    screen=lambda file: STOPS.check(file.data.count(b"\n") - 2, "This toy"),
    read=read,
)
PLAN_FORMAT = Format(
    name="Toy plan",
    extension="toy",
    recognises=lambda file: file.lines[0].text == "TOY PLAN",
    read_plan=read_plan,
    write=Export(label="Toy routes", media_type="text/x-toy", render=render),
)


def register(monkeypatch):
    monkeypatch.setattr(registry, "FORMATS", (*registry.FORMATS, PLAN_FORMAT, FORMAT))
