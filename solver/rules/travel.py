"""Features of the distances and travel times that no route can break, but that some algorithms cannot use."""

from solver.model import Instance, VehicleType
from solver.rules.base import Rule
from solver.rules.max_duration import MAX_DURATION


def _has_own_travel_times(instance: Instance, vehicle_type: VehicleType) -> bool:
    """Travel times differ from the distances, and some rule depends on them."""
    differ = instance.durations is not None or vehicle_type.speed != 1
    return differ and (instance.has_windows or MAX_DURATION.applies_to(instance, vehicle_type))


ASYMMETRIC_DISTANCES = Rule(
    label="distances that differ by direction",
    fields=("distances",),
    applies_to=lambda instance, _: instance.is_asymmetric,
)

OWN_TRAVEL_TIMES = Rule(
    label="travel times that differ from the distances",
    fields=("durations", "speed"),
    applies_to=_has_own_travel_times,
)

NO_COORDINATES = Rule(
    label="stops without coordinates",
    fields=("coordinates",),
    applies_to=lambda instance, _: instance.coordinates is None,
)

PROFILES = Rule(
    label="vehicles with matrices of their own",
    fields=("profiles", "profile"),
    applies_to=lambda instance, vehicle_type: vehicle_type.profile in instance.profiles,
)
