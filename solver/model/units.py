"""What an instance's numbers measure, where its source says."""

from dataclasses import dataclass

DAY = 24 * 60
DEFAULT_KMH = 40.0


@dataclass(frozen=True, kw_only=True)
class Units:
    """Readers convert real quantities to these units. The numbers of benchmark files have no unit."""

    kilometres: bool = False
    minutes: bool = False
    """Moments then count from midnight of the first day, and people see them as clock times."""
    loads: tuple[str, ...] = ()
    """The name of each load dimension, such as "weight (kg)". A lone dimension may have none."""

    def speed(self, stated: float) -> float:
        """Distance in one unit of time, from a speed as people state it: km/h, where there are kilometres."""
        return stated / 60 if self.kilometres else stated


def clock(minutes: float, *, seconds: bool = False) -> str:
    """8:05 for 485, and "0:30 +1 day" for 1,470."""
    whole, second = divmod(round(minutes * 60), 60) if seconds else (round(minutes), 0)
    days = max(whole - 1, 0) // DAY  # Midnight ends the day before, as 24:00.
    hour, minute = divmod(whole - days * DAY, 60)
    later = f" +{days} day{'s' if days > 1 else ''}" if days else ""
    return f"{hour}:{minute:02}{f':{second:02}' if seconds else ''}{later}"
