"""Random numbers from an explicit state, so that each search is repeatable whatever runs beside it."""

import math

import numpy as np

from solver.kernels.jit import inlined

Rng = np.ndarray


def seeded(seed: int, stream: int = 0) -> Rng:
    """A new state. Different streams of one seed are independent, so each thread can have its own."""
    return np.random.SeedSequence([seed, stream]).generate_state(1, np.uint64)


@inlined
def uniform(rng: Rng) -> float:
    """In [0, 1): the top 53 bits of a linear congruential generator with Knuth's MMIX constants."""
    rng[0] = rng[0] * np.uint64(6364136223846793005) + np.uint64(1442695040888963407)
    return float(np.int64(rng[0] >> np.uint64(11))) * 2.0**-53


@inlined
def random_below(rng: Rng, limit: float) -> int:
    """A whole number from 0 up to, but not including, `limit`."""
    return int(uniform(rng) * limit)


@inlined
def shuffle(rng: Rng, values: np.ndarray) -> None:
    for last in range(len(values) - 1, 0, -1):
        other = random_below(rng, last + 1)
        values[last], values[other] = values[other], values[last]


@inlined
def acceptance_threshold(rng: Rng, temperature: float) -> float:
    """The largest rise in price that simulated annealing accepts this time: -T ln U.

    This is the Metropolis rule with the random number drawn before the move, so a move that is already too
    costly can be abandoned early.
    """
    return -temperature * math.log(1.0 - uniform(rng))
