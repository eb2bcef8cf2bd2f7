"""How many threads a run takes when its options do not say."""

import math
import os
from contextlib import suppress
from pathlib import Path

import psutil

from solver.options import Options, time_limit

MOST_THREADS = 8
LEAST_SECONDS = 2.0  # In a shorter run, measuring how busy the cores are would cost more than it gains.
LOOK_SECONDS = 0.1
QUOTA = Path("/sys/fs/cgroup/cpu.max")


def leaves_threads_open(options: Options) -> bool:
    """A budget in iterations keeps one thread, since it promises the same plan on any machine."""
    fixed = "threads" in options.model_fields_set or options.iterations
    return not fixed and time_limit(options) >= LEAST_SECONDS


def on_idle_cores(options: Options) -> Options:
    if not leaves_threads_open(options):
        return options
    return options.model_copy(update={"threads": max(1, min(idle_cores(), MOST_THREADS))})


def idle_cores() -> int:
    """How many of the cores that this process may use are idle now."""
    busy = psutil.cpu_percent(LOOK_SECONDS, percpu=True)
    allowed = os.sched_getaffinity(0) if hasattr(os, "sched_getaffinity") else range(len(busy))
    idle = sum(1 - busy[core] / 100 for core in allowed if core < len(busy))
    return round(min(idle, _quota()))


def _quota() -> float:
    """A container sees all of its host's cores, but may have the time of only a few."""
    with suppress(OSError, ValueError):  # No file, or "max".
        allowed, period = QUOTA.read_text().split()
        return int(allowed) / int(period)
    return math.inf
