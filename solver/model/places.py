"""Telling the depots from the places where routes only end. `Instance.depots` counts both."""

from solver.model.instance import Instance


def end_places(instance: Instance) -> list[int]:
    """The nodes at which some vehicle ends and none starts, such as drivers' homes."""
    ends = {each.depot if each.end is None else each.end for each in instance.fleet}
    return sorted(ends - {each.depot for each in instance.fleet if not each.open_start})


def count_depots(instance: Instance) -> int:
    return instance.depots - len(end_places(instance))
