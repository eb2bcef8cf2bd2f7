"""Warnings about a rounding rule that may not be what the user wants."""

from dataclasses import replace

import numpy as np

from solver.model import Finding, Floats, Instance
from solver.model.distances import rounded
from solver.text.wording import figure

SAMPLED_NODES = 64
NEIGHBOURS = 5
# Rounding is coarse when it changes the legs between neighbours, which plans are made of, by this share.
COARSE = 0.1
EFFECTS = {"nearest": "to the nearest whole number", "ceil": "up to a whole number", "trunc1": "down to 0.1"}


def warnings(instance: Instance) -> list[Finding]:
    if instance.rounding == "none" or not len(legs := _short_legs(instance)):
        return []
    change = np.abs(rounded(legs, instance.rounding) - legs).sum() / legs.sum()
    if change >= COARSE:
        message = (
            f"Each leg is rounded {EFFECTS[instance.rounding]}, which is coarse here: neighbouring stops are "
            f"about {figure(legs.mean(), 1)} apart, and such legs change by {change:.0%} on average. "
            'Set rounding to "none", unless you are comparing with figures that were rounded this way.'
        )
    elif _may_be_meant_unrounded(instance):
        message = (
            "Each leg is rounded to the nearest whole number, as EUC_2D prescribes, but the coordinates have "
            'decimals, and such files are often meant unrounded. If this one is, set rounding to "none".'
        )
    else:
        return []
    return [Finding(message)]


def _short_legs(instance: Instance) -> Floats:
    """Unrounded legs from an even sample of nodes to the nearest other places."""
    exact, nodes = replace(instance, rounding="none"), np.arange(instance.size)
    sample = nodes[:: -(-instance.size // SAMPLED_NODES)]
    legs = exact.legs(sample[:, None], nodes)
    legs[(legs == 0) | (sample[:, None] == nodes)] = np.inf
    count = min(NEIGHBOURS, instance.size)
    nearest = np.partition(legs, count - 1, axis=1)[:, :count]
    return nearest[np.isfinite(nearest)]


def _may_be_meant_unrounded(instance: Instance) -> bool:
    """TSPLIB's files all follow its rule. Among VRPLIB's, whole families do not."""
    if (instance.format, instance.metric, instance.rounding) != ("VRPLIB", "euclidean", "nearest"):
        return False
    return instance.coordinates is not None and bool((instance.coordinates % 1).any())
