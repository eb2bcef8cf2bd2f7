"""Turn a target for the balance into a band: a range of workloads that a route may have free of charge.

Balance depends on all routes at once, but a step must be priced from the few routes that it changes. So each
route is charged for how far its own workload is outside the band, and the band is set again before each
round. For each measure, the band is:

- longest: from zero to the target.
- range: as wide as the target, around the mean workload.
- variance: the mean workload alone, with a charge for the squared distance from it.
"""

import math

from solver.algorithms.anneal.annealer import Annealer
from solver.kernels.problem import LONGEST, RANGE


def set_band(
    annealer: Annealer, target: float, price: float, *, strict: bool, measure: int | None = None
) -> None:
    """Set the annealer's band and its charges for this target.

    At a `price` of one, being outside the band by one stop's mean share of the work costs one mean leg. With
    `strict`, any excess counts as that share larger. `measure` replaces the run's own measure.
    """
    features, controls, counters = annealer.problem.features, annealer.controls, annealer.state.counters
    measure = features.measure if measure is None else measure
    total = counters.average * max(features.counted_vehicles, counters.used)
    share = total / (features.stops + counters.used) or 1.0
    controls.band_price = price * annealer.mean_leg() / share
    controls.target, controls.fixed_excess = target, share * strict
    controls.squared = measure not in (LONGEST, RANGE)
    if measure == LONGEST:
        controls.band_min, controls.band_max = 0.0, target
    elif measure == RANGE:
        # Centre it on the mean, but keep it between the lightest and the heaviest route.
        low = max(min(counters.average - target / 2, counters.heaviest - target), counters.lightest)
        controls.band_min, controls.band_max = low, low + target
    else:
        controls.band_min = controls.band_max = counters.average
        controls.band_price /= 2 * math.sqrt(target) + 1e-3 * share
    controls.idle_charge = 0.0
    if features.counted_vehicles and (low := controls.band_min) > 0:
        controls.idle_charge = controls.band_price * (
            low**2 if controls.squared else low + controls.fixed_excess
        )
