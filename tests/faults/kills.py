"""The same test for each database. They are in two modules, so that they can run side by side."""

from tests.faults.scene import BUDGET, is_alive, solvers_of
from tests.support.servers.server import eventually

FAULTS = ["kill_solver", "kill_worker", "kill_site", "kill_all", "lose_database"]


def resumes_from_its_best_plan(scene, fault):
    shown = scene.begin()

    victims = getattr(scene, fault)()

    queued = scene.until(lambda run: run["interrupted"])
    resumed = scene.until(lambda run: run["state"] == "running" and run["seconds"] > queued["seconds"])
    assert resumed["seconds"] > shown["seconds"]
    assert resumed["secondsLeft"] == BUDGET - resumed["seconds"]
    eventually(lambda: not any(map(is_alive, victims)))
    assert len(solvers_of(scene.server)) == 1
    scene.visitor.post(f"{scene.path}/stop")
    final = scene.until(lambda run: not run["active"])
    assert (final["state"], final["status"]) == ("stopped", "feasible")
    assert final["plans"][0]["distance"] <= queued["plans"][0]["distance"] <= shown["plans"][0]["distance"]
    assert all("Traceback" not in server.output for server in scene.servers)
