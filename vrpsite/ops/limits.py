"""Limits on what users may ask of the site. docs/operator/limits.md lists them."""

from solver.limits import FILE_LIMITS, Limit

UPLOAD = Limit("ROUTEFRONT_MAX_UPLOAD_MB", 150, "MB per upload")
RUN_HOURS = Limit("ROUTEFRONT_MAX_RUN_HOURS", 168, "hours per run")
RUN_MEMORY = Limit("ROUTEFRONT_MAX_RUN_MEMORY_MB", 4000, "MB of memory per run")
QUEUED = Limit("ROUTEFRONT_MAX_QUEUED_RUNS", 200, "unfinished runs per user")
EXPERIMENT_RUNS = Limit("ROUTEFRONT_MAX_EXPERIMENT_RUNS", 20_000, "unfinished runs in a user's experiments")
MESSAGE = Limit("ROUTEFRONT_MAX_MESSAGE_BYTES", 1024, "bytes per websocket message")

LIMITS = (UPLOAD, *FILE_LIMITS, RUN_HOURS, RUN_MEMORY, QUEUED, EXPERIMENT_RUNS, MESSAGE)
