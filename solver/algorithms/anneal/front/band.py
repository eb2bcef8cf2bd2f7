"""Turn a target for the balance into a charge on each route, which a step can price by itself."""

import math

from solver.algorithms.anneal.annealer import Annealer
from solver.kernels.problem import LONGEST, RANGE


def set_band(
    annealer: Annealer, target: float, price: float, *, strict: bool, measure: int | None = None
) -> None:
    """Charge for workloads outside a band, as suits the run's measure or the one given.

    At a `price` of one, a mean stop's share of the work costs a mean leg.
    """
    features, controls, counters = annealer.problem.features, annealer.controls, annealer.state.counters
    measure = features.measure if measure is None else measure
    share = (
        counters.average * max(features.counted_vehicles, counters.used) / (features.stops + counters.used)
        or 1.0
    )
    controls.band_price = price * annealer.mean_leg() / share
    controls.target, controls.fixed_excess = target, share * strict
    controls.squared = measure not in (LONGEST, RANGE)
    if measure == LONGEST:
        controls.band_min, controls.band_max = 0.0, target
    elif measure == RANGE:
        # Around the mean, but with no part of the band where there is no route.
        floor = max(min(counters.average - target / 2, counters.heaviest - target), counters.lightest)
        controls.band_min, controls.band_max = floor, floor + target
    else:
        controls.band_min = controls.band_max = counters.average
        controls.band_price /= 2 * math.sqrt(target) + 1e-3 * share
    controls.idle_charge = 0.0
    if features.counted_vehicles and (floor := controls.band_min) > 0:
        controls.idle_charge = controls.band_price * (
            floor**2 if controls.squared else floor + controls.fixed_excess
        )
