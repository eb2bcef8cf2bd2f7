"""The options of a run: one definition for Python, the command line and the run form."""

import math
from dataclasses import replace
from typing import Any, Literal, Self

from pydantic import Field, field_validator, model_validator

from solver.errors import InputError
from solver.model import Instance, Rounding, VehicleType, WindowRule
from solver.model.balance import Balance, Measure, Workload
from solver.model.objective import Objective
from solver.rules import PRIZES
from solver.validation import Validated

DEFAULT_SECONDS = 10.0


class Options(Validated):
    """How to solve an instance, and what to change about it first.

    Each field is also a flag of `routefront solve` and a field of the site's run form, which take their
    labels and help from here. A field that is None keeps what the file says. Values may be given as text.
    A value that is not allowed raises `InputError`.
    """

    algorithm: str = Field(default="anneal", title="Algorithm", description="The method to solve with.")
    params: dict[str, Any] = Field(
        default_factory=dict, title="Parameters", description="The algorithm's own settings."
    )
    seconds: float | None = Field(
        default=None,
        gt=0,
        title="Seconds",
        description=f"How long to search. Without any budget, it is {DEFAULT_SECONDS:g} seconds.",
    )
    iterations: int | None = Field(
        default=None,
        ge=1,
        title="Iterations",
        description="How many steps to search for. Without a limit in seconds, the run is repeatable.",
    )
    seed: int = Field(
        default=1, ge=0, lt=2**63, title="Seed", description="The same seed gives the same random choices."
    )
    threads: int = Field(
        default=1,
        ge=1,
        le=64,
        title="Threads",
        description="How many cores to use. By default, a timed run of anneal uses those that are idle.",
    )
    objective: Objective = Field(
        default="cost",
        title="Objective",
        description="What to minimise. Cost is distance when vehicles have no costs. "
        "Driving time leaves out the waiting and service that duration includes.",
    )
    balance: Measure | None = Field(
        default=None,
        title="Balance",
        description="Find a Pareto front of plans that trade the objective against this measure of fairness.",
    )
    balance_of: Workload = Field(
        default="distance", title="Balance of", description="How the workload of a route is measured."
    )
    vehicles: int | Literal["unlimited"] | None = Field(
        default=None, title="Vehicles", description='The most vehicles at each depot, or "unlimited".'
    )
    use_all: bool = Field(
        default=False, title="Use every vehicle", description="Every vehicle serves at least one stop."
    )
    capacity: float | None = Field(
        default=None, gt=0, title="Capacity", description="The most that one vehicle carries."
    )
    max_duration: float | None = Field(
        default=None,
        gt=0,
        title="Longest duration",
        description="The most that a route may take, with its waiting, service, loading and breaks.",
    )
    open: bool = Field(default=False, title="Open routes", description="Routes end at their last stop.")
    speed: float | None = Field(
        default=None,
        ge=1e-9,
        le=1e9,
        title="Speed",
        description="The speed of vehicles that have none of their own. It is in km/h for stops with "
        "latitude and longitude, and otherwise in distance per unit of time.",
    )
    detour: float | None = Field(
        default=None,
        ge=1,
        le=100,
        title="Detour factor",
        description="How many times longer the way by road is than the straight line.",
    )
    serve_what_fits: bool = Field(
        default=False,
        title="Serve what fits",
        description="If not every stop fits, serve as many as do, and explain each that is left out.",
    )
    rounding: Rounding | None = Field(
        default=None, title="Rounding", description="How the length of each leg is rounded."
    )
    window_rule: WindowRule | None = Field(
        default=None,
        title="Window rule",
        description="Whether service must start (the default) or finish inside the time window.",
    )

    @field_validator("vehicles", mode="before")
    @classmethod
    def _count_or_unlimited(cls, value: Any) -> Any:
        text = str(value).strip().lower()
        if value is None or text == "unlimited":
            return value and text
        if not (text.isdecimal() and len(text) <= 9 and int(text) > 0):
            raise ValueError('should be a whole number above 0, or "unlimited"')
        return int(text)

    @model_validator(mode="after")
    def _balance_fits(self) -> Self:
        if self.balance and self.objective in ("vehicles", "longest"):
            raise InputError(
                "A front trades balance against driving, cost, distance or duration, "
                f'not "{self.objective}". Choose one of those as the objective.',
                option="objective",
            )
        if self.balance_of != "distance" and not self.balance:
            raise InputError(
                f"To balance {self.balance_of}, also choose a measure: longest, variance or range.",
                option="balance",
            )
        return self


def balance_of(instance: Instance, options: Options) -> Balance | None:
    """Idle vehicles count only when the user has said how many there are: a file's number is a mere limit."""
    if options.balance is None:
        return None
    fleet = options.vehicles * len(instance.fleet) if isinstance(options.vehicles, int) else 0
    return Balance(options.balance, options.balance_of, fleet)


def with_default_objective(instance: Instance, options: Options) -> Options:
    """The options, with the instance's own objective unless they name one. Prizes allow only "cost"."""
    has_prizes = PRIZES.is_used(instance)
    if has_prizes and options.objective != "cost":
        raise InputError(
            f'Some stops have prizes, which count only in the objective "cost". With "{options.objective}", '
            'the best plan would leave them all out. Choose the objective "cost", or remove the prizes.',
            option="objective",
        )
    if has_prizes or "objective" in options.model_fields_set:
        return options
    return options.model_copy(update={"objective": instance.objective})


def time_limit(options: Options) -> float:
    """The run's budget in seconds: infinite when only iterations limit it."""
    return options.seconds or (math.inf if options.iterations else DEFAULT_SECONDS)


def apply_options(instance: Instance, options: Options) -> Instance:
    """The instance with the options' fleet, rounding and window rule. Applying them twice changes nothing."""
    _refuse_misfits(instance, options)
    fleet = tuple(_with_options(vehicle_type, options, instance) for vehicle_type in instance.fleet)
    if options.use_all and any(vehicle_type.count is None for vehicle_type in fleet):
        raise InputError(
            "The fleet is unlimited, so not every vehicle can be used. Give the number of vehicles.",
            option="use_all",
        )
    return replace(
        instance,
        fleet=fleet,
        detour=options.detour or instance.detour,
        rounding=options.rounding or instance.rounding,
        window_rule=options.window_rule or instance.window_rule,
    )


def _refuse_misfits(instance: Instance, options: Options) -> None:
    """Raises `InputError` for an option that the instance gives no meaning."""
    if options.vehicles is not None and instance.has_mixed_fleet:
        raise InputError(
            "A depot has vehicles of several types, so one number cannot set their count. "
            "Change the fleet in the file.",
            option="vehicles",
        )
    names_vehicles = any(allowed is not None for allowed in instance.allowed_vehicles)
    if names_vehicles and any(options.vehicles not in (None, each.count) for each in instance.fleet):
        raise InputError(
            "Some stops name their vehicles, so a number cannot stand in for the fleet. "
            "Change the fleet in the file.",
            option="vehicles",
        )
    if options.capacity is not None and instance.demand.shape[1] > 1:
        raise InputError(
            "Loads have several dimensions, so one number cannot set the capacity. Change it in the file.",
            option="capacity",
        )
    if options.balance_of == "load" and not any(instance.total_carried):
        raise InputError(
            "No stop has a load, so there is none to balance. Balance distance, duration or stops.",
            option="balance_of",
        )
    if options.speed is not None and all(_has_time_matrix(instance, each) for each in instance.fleet):
        raise InputError(
            "Travel times come from a matrix, so a speed has no effect. Leave it out.", option="speed"
        )
    if options.detour is not None and instance.metric != "sphere":
        raise InputError(
            "A detour factor applies only to distances estimated from latitude and longitude. Leave it out.",
            option="detour",
        )


def _with_options(vehicle_type: VehicleType, options: Options, instance: Instance) -> VehicleType:
    if options.vehicles is not None:
        count = None if options.vehicles == "unlimited" else options.vehicles
        vehicle_type = replace(
            vehicle_type,
            count=count,
            ids=vehicle_type.ids[:count] if count and count <= len(vehicle_type.ids) else (),
        )
    return replace(
        vehicle_type,
        capacity=(options.capacity,) if options.capacity else vehicle_type.capacity,
        max_duration=options.max_duration or vehicle_type.max_duration,
        speed=instance.units.speed(options.speed)
        if options.speed and not (vehicle_type.own_speed or _has_time_matrix(instance, vehicle_type))
        else vehicle_type.speed,
        open=options.open or vehicle_type.open,
    )


def _has_time_matrix(instance: Instance, vehicle_type: VehicleType) -> bool:
    return instance.seen_by(vehicle_type).durations is not None
