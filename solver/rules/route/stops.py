"""What a stop brings to any route: its shipment's other end, its release time and its setup."""

import numpy as np

from solver.model import Floats, Instance, Nodes


def ends_of(instance: Instance, stops: Nodes) -> tuple[Nodes, Nodes]:
    """For each stop, the pickup and the delivery of its shipment. Any other stop is both of its own."""
    firsts, lasts = np.arange(instance.size), np.arange(instance.size)
    for shipment in instance.shipments:
        firsts[shipment.delivery], lasts[shipment.pickup] = shipment.pickup, shipment.delivery
    return firsts[stops], lasts[stops]


def least_work(instance: Instance) -> Floats:
    """For each node: its service, and its setup unless the vehicle could come from the same address."""
    if instance.setup is None:
        return instance.service
    if instance.address is None:
        return instance.service + instance.setup
    _, addresses, counts = np.unique(instance.address, return_inverse=True, return_counts=True)
    return instance.service + np.where(counts[addresses] == 1, instance.setup, 0)


def ready_at(instance: Instance, stops: Nodes) -> Floats:
    """For each stop, the release time that its trip must wait for."""
    if instance.release is None:
        return np.zeros(len(stops))
    firsts, lasts = ends_of(instance, stops)
    return np.maximum(instance.release[firsts], instance.release[lasts])
