"""What an algorithm itself says, before a run discards what is invalid or no better than its start."""

import math

from solver.algorithms import ALGORITHMS
from solver.algorithms.base import Task
from solver.algorithms.budget import Budget


def last_report(instance, options, start=()):
    algorithm = ALGORITHMS[options.algorithm]
    algorithm.load_kernels(instance, options)
    task = Task(
        instance=instance,
        options=algorithm.implies(options),
        parameters=algorithm.parameters.model_validate(options.params),
        budget=Budget(math.inf, options.iterations, lambda: False),
        start=start,
    )
    *_, last = algorithm.search(task)
    return last
