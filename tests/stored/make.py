"""Makes a small data directory with one of everything, and notes what its addresses answer.

    python -m tests.stored.make FOLDER

A release that changes what is stored adds a folder here. Those that exist never change.
"""

import json
import re
import sqlite3
import sys
import tempfile
from contextlib import closing
from pathlib import Path

from solver.kernels import load_kernels
from tests.stored import working_day
from tests.support.servers import town
from tests.support.servers.osrm import RoadServer
from tests.support.servers.server import PublicServer, eventually
from tests.support.servers.visitor import Visitor
from tests.support.uploads import solomon, vrplib


def fill(visitor):
    """Gives the addresses of what it has made."""
    plain = visitor.post("/", text=vrplib(12).decode())
    windows = visitor.post("/", text=solomon(8).decode())
    tables = visitor.post("/", text=town.as_table(town.in_town(6)))
    visitor.post(f"{tables}/make")
    by_road = re.search(r"/instances/\w+", visitor.text("/"))[0]
    eventually(lambda: "Distances and times are by road" in visitor.text(by_road))
    draft = visitor.post("/", text="id,x,y\na,0,0\nb,one,1\nc,2,2")
    plan = visitor.upload(f"{plain}/plans", {"today.csv": b"route,stop\n1,2\n1,3"}, "plan")
    runs = [
        visitor.post(plain, iterations=500),
        visitor.post(plain, iterations=3000, balance="longest"),
        visitor.post(windows, algorithm="two-phase"),
        visitor.post(by_road, iterations=500, serve_what_fits="on"),
    ]
    comparison = visitor.post(f"{plain}/compare", run=[path.split("/")[-1] for path in runs[:2]])
    experiment = visitor.post("/experiments")
    known = b"instance,objective,rounding,distance\na,distance,nearest,100"
    visitor.upload(experiment, {"a.vrp": vrplib(6), "known.csv": known})
    visitor.post(experiment, action="start", algorithms="anneal", seeds="1-2", iterations=100)
    eventually(lambda: "2 of 2 runs ended" in visitor.text(experiment))
    for path in runs:
        visitor.until(path, lambda run: not run["active"])
    links = [visitor.share(path) for path in (*runs, comparison, experiment)]
    return [plain, windows, by_road, tables, draft, plan, *runs, comparison, experiment], links


def fill_working_day(visitor):
    """Adds instances that use every rule. Gives the addresses of each, and its run's result JSON."""
    tables = visitor.upload("/", working_day.tables())
    typed = [
        {"change": "vehicles", "part": part, "value": text}
        for part, text in working_day.TYPED_VEHICLES.items()
    ]
    capacity = {"change": "capacity", "part": "", "value": "8"}
    for change in ({"change": "add_vehicles"}, *(each | {"rank": 0} for each in (*typed, capacity))):
        with visitor.send(f"{tables}/change", **change) as response:
            assert json.load(response) == {"refusal": None}, change
    made = visitor.post(f"{tables}/make")
    request = visitor.post("/", text=working_day.request(town.in_town(3).coordinates.tolist()))
    eventually(lambda: "Distances and times are by road" in visitor.text(request))
    days = [{"tables": tables, "instance": made}, {"instance": request}]
    for day in days:
        day["run"] = visitor.post(day["instance"], iterations=2000)
        assert visitor.until(day["run"], lambda run: not run["active"])["status"] == "feasible"
        day["result"] = json.loads(visitor.text(f"{day['run']}/download/json"))
        files = {"saved.json": json.dumps(day["result"]).encode()}
        day["plan"] = visitor.upload(f"{day['instance']}/plans", files, "plan")
    return days


def main(folder):
    load_kernels()
    load_kernels("anneal.general")
    with tempfile.TemporaryDirectory() as scratch:
        home = Path(scratch) / "home"
        with (
            RoadServer(town.network(Path(scratch))) as roads,
            PublicServer(home, ROUTEFRONT_OSRM_URL=roads.url) as server,
        ):
            visitor = Visitor.invited(server, server.invitation, "planner")
            pages, links = fill(visitor)
            noted = {
                "token": visitor.token(),
                "pages": pages,
                "links": links,
                "plans": {
                    link: json.loads(visitor.text(f"{link}/download/json"))["plans"] for link in links[:4]
                },
                "table": visitor.text(f"{links[-1]}/download/table"),
                "days": fill_working_day(visitor),
            }
            visitor.post("/sign-out")
        folder.mkdir()
        (folder / "noted.json").write_text(json.dumps(noted) + "\n")
        with closing(sqlite3.connect(home / "routefront.sqlite3")) as database:
            database.execute("PRAGMA page_size = 1024")
            database.execute("VACUUM INTO ?", [str(folder / "routefront.sqlite3")])


if __name__ == "__main__":
    main(Path(sys.argv[1]))
