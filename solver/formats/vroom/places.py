"""The nodes of a VROOM problem, and their ids: the depots, the vehicles' other ends, and then the tasks.

With a matrix, a depot has the row of its vehicles' start and the column of their end. The way back to the
depot then leads to the end, so every algorithm can plan it. If there are coordinates, the end also gets a
node of its own, for the map. That node is a copy of the depot in every matrix, so it adds no rule.
"""

from collections import Counter
from dataclasses import dataclass
from typing import NamedTuple, Self

import numpy as np

from solver.errors import InputError
from solver.formats.vroom.document import Location, VroomProblem, VroomVehicle, on_the_globe
from solver.model import Floats
from solver.model.distances import Nodes
from solver.text.lines import quoted


class Place(NamedTuple):
    location: Location | None
    row: int = 0
    column: int = 0


@dataclass(frozen=True)
class Places:
    nodes: list[Place]
    ids: tuple[str, ...]
    depots: int
    """How many nodes come before the tasks."""
    starts: list[int]
    """The depot of each vehicle. For a vehicle without a start, that is its end."""
    ends: list[int]
    originals: list[int]
    """For each node, the node whose legs it has. That is the node itself, unless it is a copy of a depot."""

    @classmethod
    def of(cls, problem: VroomProblem) -> Self:
        indexed = problem.has_durations
        homes = [_home(vehicle, indexed=indexed) for vehicle in problem.vehicles]
        tasks = [
            Place(task.part.location, *[task.part.location_index or 0] * 2 * indexed)
            for task in problem.tasks
        ]
        located = all(place.location for place in (*homes, *tasks))
        ends = [
            home._replace(location=vehicle.end) if located and vehicle.end else home
            for vehicle, home in zip(problem.vehicles, homes, strict=True)
        ]
        node_of = {place: node for node, place in enumerate(dict.fromkeys([*homes, *ends]))}
        originals = list(range(len(node_of) + len(tasks)))
        depots = len(set(homes))
        for home, end in zip(homes, ends, strict=True):
            if indexed and node_of[end] >= depots:
                originals[node_of[end]] = node_of[home]
        return cls(
            nodes=[*node_of, *tasks],
            ids=_ids(problem, depots, len(node_of) - depots),
            depots=len(node_of),
            starts=[node_of[home] for home in homes],
            ends=[node_of[end] for end in ends],
            originals=originals,
        )

    @property
    def geographic(self) -> bool:
        """Whether every node is on the globe. Beside a matrix, locations may be points of a plane instead."""
        return all(place.location and on_the_globe(place.location) for place in self.nodes)

    @property
    def coordinates(self) -> Floats | None:
        """Latitude and longitude, or else x and y, if every node has them."""
        locations = [place.location for place in self.nodes]
        if not all(locations):
            return None
        return np.array(locations)[:, ::-1].copy() if self.geographic else np.array(locations)

    def addresses(self, *, indexed: bool) -> Nodes | None:
        """A number that is equal for nodes at one place, or None if no task shares its place."""
        keys = [place.row if indexed else place.location for place in self.nodes]
        counts = Counter(keys)
        if all(counts[key] == 1 for key in keys[self.depots :]):
            return None
        numbers = {key: number for number, key in enumerate(counts)}
        return np.array([numbers[key] for key in keys], np.intp)


def has_start(vehicle: VroomVehicle, *, indexed: bool) -> bool:
    return (vehicle.start_index if indexed else vehicle.start) is not None


def has_end(vehicle: VroomVehicle, *, indexed: bool) -> bool:
    return (vehicle.end_index if indexed else vehicle.end) is not None


def typed_id(task_type: str, task_id: str) -> str:
    """The stop's id for a pickup or a delivery whose own id another task has too."""
    return f"{task_type} {task_id}"


def _home(vehicle: VroomVehicle, *, indexed: bool) -> Place:
    location = vehicle.start if has_start(vehicle, indexed=indexed) else vehicle.end
    indices = [index for index in (vehicle.start_index, vehicle.end_index) if index is not None]
    return Place(location, indices[0], indices[-1]) if indexed else Place(location)


def _ids(problem: VroomProblem, depots: int, ends: int) -> tuple[str, ...]:
    counts = Counter(task.part.id for task in problem.tasks)
    stops = [
        typed_id(task.type, task.part.id) if task.type != "job" and counts[task.part.id] > 1 else task.part.id
        for task in problem.tasks
    ]
    word = "end"
    while not counts.keys().isdisjoint(_numbered(word, ends)):
        word = f"route {word}"
    ids = (*_numbered("depot", depots), *_numbered(word, ends), *stops)
    for name, count in Counter(ids).most_common(1):
        if count > 1:
            raise InputError(f"Task {quoted(name)} has the id of a depot or another task. Give it a number.")
    return ids


def _numbered(word: str, count: int) -> list[str]:
    return [word] if count == 1 else [f"{word} {rank}" for rank in range(1, count + 1)]
