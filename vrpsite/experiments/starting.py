"""Turning a design into queued runs."""

from pathlib import PurePath

from django.db import transaction

from solver.errors import InputError
from solver.options import Options, apply_options
from vrpsite.experiments.best_known import value_for
from vrpsite.experiments.forms import Design
from vrpsite.experiments.models import Case, Experiment, Trial
from vrpsite.ops.limits import EXPERIMENT_RUNS
from vrpsite.runs.models import ACTIVE, Run
from vrpsite.runs.starting import reason_to_decline, reserve_run_numbers, with_defaults


def start(experiment: Experiment, design: Design) -> None:
    """Create all of the experiment's runs. `send_missing_messages` queues them later, a few at a time.

    The runs are ordered by seed, so that the results cover every instance early.
    """
    if not (cases := list(experiment.cases.select_related("instance").order_by("pk"))):
        raise InputError("The experiment has no instances. Add at least one file.")
    count = len(cases) * len(design.variants) * len(design.seeds)
    unfinished = Run.objects.filter(
        instance__owner=experiment.owner, background=True, state__in=ACTIVE
    ).count()
    EXPERIMENT_RUNS.check(
        count + unfinished,
        f"Starting {count:,} more runs",
        "Choose fewer, or wait for other experiments to finish.",
    )
    # Reading the instances takes long, so it is done before the database is locked.
    fitting = {case: _settle(case, experiment, design) for case in cases}
    if not any(fitting.values()):
        raise InputError(
            f"None of the chosen algorithms fits any instance. {next(iter(cases[0].declined.values()))}"
        )
    options = design.options.model_dump(mode="json", exclude_unset=True) | {
        "objective": design.options.objective
    }
    with transaction.atomic():
        unstarted = Experiment.objects.filter(pk=experiment.pk, started=False)
        if not unstarted.update(started=True, options=options, variants=design.variants):
            return  # A second click has started it already.
        Case.objects.bulk_update(cases, ["best_known", "no_gap", "declined"])
        counts = {case: len(fitting[case]) * len(design.seeds) for case in cases}
        numbers = {case: iter(reserve_run_numbers(case.instance, count)) for case, count in counts.items()}
        trials = [
            Trial(case=case, variant=variant, run=_run(case, next(numbers[case]), options, seed))
            for seed in design.seeds
            for case in cases
            for variant, options in fitting[case].items()
        ]
        Run.objects.bulk_create(trial.run for trial in trials)
        Trial.objects.bulk_create(trials)


def _settle(case: Case, experiment: Experiment, design: Design) -> dict[int, Options]:
    """Return the options of each variant that fits the case, by the variant's index.

    This also sets the case's `declined`, `best_known` and `no_gap`. The rules come from the instance's file
    alone, and not from its page.
    """
    stored, fitting = case.instance, dict[int, Options]()
    case.declined = {}
    for at, variant in enumerate(design.variants):
        chosen = {"algorithm": variant["algorithm"], "params": variant["params"]}
        options = design.options.model_copy(update=chosen | {"objective": design.options.objective})
        if reason := reason_to_decline(stored, options):
            case.declined[variant["label"]] = reason
        else:
            fitting[at] = with_defaults(stored, options)
    if fitting and experiment.known:
        names = {stored.name, stored.as_read().name, PurePath(stored.filename).stem}
        ruled = apply_options(stored.as_read(), design.options)
        case.best_known, case.no_gap = value_for(experiment.known, names, case.folder, ruled, design.options)
    return fitting


def _run(case: Case, number: int, options: Options, seed: int) -> Run:
    return Run(
        instance=case.instance,
        name=f"Run {number}",
        options=options.model_dump(mode="json") | {"seed": seed},
        by_road=case.instance.by_road,
        background=True,
    )
