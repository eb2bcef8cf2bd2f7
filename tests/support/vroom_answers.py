"""Random VROOM requests, and a check of an answer that uses nothing but the request and VROOM's manual."""

import math
import random

import numpy as np
import pytest

ALWAYS = [[0, math.inf]]
TASK_TYPES = ("job", "pickup", "delivery")
PLACES = 9


def random_request(seed, jobs=4, shipments=2, vehicles=3):
    """Each key of VROOM's is used in some requests, and left out of others."""
    draw = random.Random(seed)
    share, zero = draw.choice([0.2, 0.5, 0.8]), draw.choice([0, 1_700_000_017])
    dimensions, located = draw.choice([0, 1, 2]), draw.random() < 0.5
    used = {}

    def uses(key):
        return used.setdefault(key, draw.random() < share)

    def some(**values):
        return {key: value for key, value in values.items() if uses(key) and draw.random() < 0.7}

    def amounts(most, *keys):
        return {key: [draw.randint(0, most) for _ in range(dimensions)] for key in keys if dimensions}

    def windows():
        edges = sorted(draw.sample(range(zero + 600, zero + 9000), draw.choice([2, 2, 4, 6])))
        return [edges[at : at + 2] for at in range(0, len(edges), 2)]

    def place(key, index_key):
        index = draw.randrange(PLACES)
        return {index_key: index} | ({key: [8 + index / 100, 50 + index**2 / 1000]} if located else {})

    def task(number):
        seconds = [draw.randint(0, 400) for _ in range(4)]
        times = some(setup=seconds[0], service=seconds[1], time_windows=windows())
        by_type = some(setup_per_type={"van": seconds[2]}, service_per_type={"bike": seconds[3]})
        named = {"id": number, **some(description=f"Task\n{number}")}
        return named | place("location", "location_index") | times | by_type

    def needs():
        return some(skills=draw.sample(range(3), draw.randint(0, 2)), priority=draw.choice([0, 1, 100]))

    def rest(number):
        opens = zero + 3000 * number + draw.randint(-2500, 0)
        limits = some(**amounts(6, "max_load"), description="Lunch")
        window = [opens, opens + draw.randint(0, 1500)]
        return {"id": number, "service": draw.randint(1, 400), "time_windows": [window], **limits}

    def vehicle(number):
        start, end = place("start", "start_index"), place("end", "end_index")
        home = {key.replace("start", "end"): value for key, value in start.items()}
        ends = draw.choice([start, end, start | end]) if uses("ends") else start | home
        profile = draw.choice(list(matrices))
        rates = {"fixed": draw.randint(0, 900), "per_task_hour": draw.randint(0, 5000)}
        limits = {"max_tasks": draw.randint(0, 5), "max_travel_time": draw.randint(0, 4000)}
        if "costs" not in matrices[profile]:
            rates["per_hour"] = draw.randint(0, 7000)
        if "distances" in matrices[profile]:
            rates["per_km"], limits["max_distance"] = draw.randint(0, 300), draw.randint(0, 30_000)
        return {"id": number, "profile": profile, **ends, **amounts(9, "capacity")} | some(
            **limits,
            costs=some(**rates),
            skills=draw.sample(range(3), 2),
            type=draw.choice(["van", "bike"]),
            description=f"Vehicle {number}",
            time_window=[zero + draw.randint(0, 400), zero + draw.randint(7000, 12_000)],
            speed_factor=draw.choice([0.5, 0.7, 1.25, 2, 3]),
            breaks=[rest(rank) for rank in range(1, draw.randint(2, 3))],
        )

    def matrix(most):
        return [[draw.randint(1, most) * (a != b) for b in range(PLACES)] for a in range(PLACES)]

    matrices = {
        profile: {"durations": matrix(900)}
        | ({"distances": matrix(9000)} if uses("distances") else {})
        | some(costs=matrix(500))
        for profile in (["car", "bike"] if uses("profiles") else ["car"])
    }
    return {
        "vehicles": [vehicle(number) for number in range(vehicles)],
        "jobs": [task(number) | needs() | some(**amounts(4, "delivery", "pickup")) for number in range(jobs)],
        "shipments": [
            {"pickup": task(jobs - 1 + number), "delivery": task(jobs + 2 * number)}
            | needs()
            | amounts(4, "amount")
            for number in range(shipments * uses("shipments"))
        ],
        "matrices": matrices,
    }


def check_answer(request, answer):
    """Fails unless the answer obeys the request, and its figures are right to the second."""
    tasks = {("job", job["id"]): job for job in request.get("jobs", [])}
    for shipment in request.get("shipments", []):
        for end in ("pickup", "delivery"):
            shared = {key: shipment[key] for key in ("skills", "priority") if key in shipment}
            goods = {end: shipment["amount"]} if "amount" in shipment else {}
            tasks[end, shipment[end]["id"]] = shipment[end] | shared | goods | {"of": id(shipment)}
    routes, summary = answer["routes"], answer["summary"]
    served = [step for route in routes for step in route["steps"] if step["type"] in TASK_TYPES]
    assert sorted((each["type"], each["id"]) for each in served + answer["unassigned"]) == sorted(tasks)
    for each in served + answer["unassigned"]:
        for key in ("description", "location", "location_index"):
            assert each.get(key) == tasks[each["type"], each["id"]].get(key)
    vehicles = {vehicle["id"]: vehicle for vehicle in request["vehicles"]}
    for route in routes:
        vehicle = vehicles.pop(route["vehicle"])
        own = [tasks.get((step["type"], step.get("id")), {}) for step in route["steps"]]
        _check_loads(vehicle, route, own)
        _check_times(vehicle, route, own, request["matrices"][vehicle.get("profile", "car")])
    assert (answer["code"], summary["routes"]) == (0, len(routes))
    assert summary["unassigned"] == len(answer["unassigned"])
    for key in ("cost", "setup", "service", "duration", "waiting_time", "priority"):
        assert summary[key] == sum(route[key] for route in routes)


def _check_loads(vehicle, route, tasks):
    nothing = np.zeros(len(vehicle.get("capacity", [])), int)
    load = sum((task.get("delivery", nothing) for task in tasks if "of" not in task), nothing)
    breaks, aboard = {rest["id"]: rest for rest in vehicle.get("breaks", [])}, set()
    for step, task in zip(route["steps"], tasks, strict=True):
        load = load + task.get("pickup", nothing) - task.get("delivery", nothing)
        assert step.get("load", []) == load.tolist()
        assert (load <= vehicle.get("capacity", nothing)).all()
        assert step["type"] != "break" or (load <= breaks[step["id"]].get("max_load", load)).all()
        assert set(task.get("skills", [])) <= set(vehicle.get("skills", []))
        if "of" in task:
            assert (task["of"] in aboard) == (step["type"] == "delivery")
            aboard ^= {task["of"]}
    assert not aboard
    assert 0 < sum(map(bool, tasks)) <= vehicle.get("max_tasks", math.inf)
    assert route["priority"] == sum(task.get("priority", 0) for task in tasks)
    for key in ("delivery", "pickup"):
        assert route.get(key, []) == sum((task.get(key, nothing) for task in tasks), nothing).tolist()


def _check_times(vehicle, route, tasks, matrices):
    steps, breaks = route["steps"], list(vehicle.get("breaks", []))
    assert (steps[0]["type"], steps[-1]["type"]) == ("start", "end")
    opens, closes = vehicle.get("time_window", ALWAYS[0])
    assert opens <= steps[0]["arrival"] <= steps[-1]["arrival"] <= closes
    place, totals, work = vehicle.get("start_index"), dict.fromkeys(("durations", "distances", "costs"), 0), 0
    speed = vehicle.get("speed_factor", 1)
    slack = 0 if speed == 1 else 1
    for before, step, task in zip(steps, steps[1:], tasks[1:], strict=False):
        if step["type"] == "break":
            task = breaks.pop(0)
            assert (step["id"], step["setup"], step["service"]) == (task["id"], 0, task.get("service", 0))
        else:
            goal = task.get("location_index", vehicle.get("end_index"))
            for name in matrices if None not in (place, goal) else ():
                totals[name] += matrices[name][place][goal]
            setup, service = (
                task.get(f"{key}_per_type", {}).get(vehicle.get("type"), task.get(key, 0))
                for key in ("setup", "service")
            )
            assert (step["setup"], step["service"]) == (setup * (goal != place), service)
            assert step["duration"] == pytest.approx(totals["durations"] / speed, abs=0.501)
            assert "distances" not in matrices or step["distance"] == totals["distances"]
            place, work = goal, work + step["setup"] + service
        left = before["arrival"] + before["waiting_time"] + before["setup"] + before["service"]
        driven = step["duration"] - before["duration"]
        assert min(driven, step["waiting_time"]) >= 0
        assert abs(step["arrival"] - left - driven) <= slack
        assert any(
            a <= step["arrival"] + step["waiting_time"] <= b for a, b in task.get("time_windows", ALWAYS)
        )
    assert not breaks
    travel = totals["durations"] / speed
    assert travel <= vehicle.get("max_travel_time", math.inf) + 1e-6
    assert totals["distances"] <= vehicle.get("max_distance", math.inf)
    rates = {"fixed": 0, "per_hour": 3600, "per_task_hour": 0, "per_km": 0} | vehicle.get("costs", {})
    cost = rates["per_hour"] * travel / 3600 + rates["per_km"] * totals["distances"] / 1000
    cost = totals["costs"] if "costs" in matrices else cost
    cost += rates["fixed"] + rates["per_task_hour"] * work / 3600
    assert route["cost"] == pytest.approx(cost, abs=0.501)
    assert route["duration"] == steps[-1]["duration"]
    for key in ("setup", "service", "waiting_time"):
        assert route[key] == sum(step[key] for step in steps)
