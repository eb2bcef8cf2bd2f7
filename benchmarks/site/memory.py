"""The memory of the site's processes."""

from pathlib import Path

import psutil


def peak_megabytes(process: psutil.Process) -> float:
    """The most that the process has held since it started. Only Linux records this."""
    return int(Path(f"/proc/{process.pid}/status").read_text().split("VmHWM:")[1].split()[0]) / 1000
