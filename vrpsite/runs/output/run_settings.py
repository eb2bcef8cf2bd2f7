"""The settings of a run in words, as its page lists them."""

from solver.algorithms import ALGORITHMS
from solver.options import Options, apply_options, time_limit
from solver.run import leaves_threads_open
from vrpsite.instances.facts import file_rules
from vrpsite.runs.models import Run
from vrpsite.web.wording import number, option_value, time_span


def budget_words(options: Options) -> str:
    """Such as "10 s", or "1 min or 5,000 iterations" if the run ends at whichever comes first."""
    limits = [time_span(time_limit(options))] if options.seconds or not options.iterations else []
    limits += [f"{number(options.iterations)} iterations"] if options.iterations else []
    return " or ".join(limits)


def settings_of(run: Run) -> dict[str, str]:
    """Everything that is needed to repeat the run, by label."""
    options = run.solver_options
    in_effect = file_rules(apply_options(run.as_read(), options))
    if not run.as_read().has_windows:
        del in_effect["window_rule"]
    algorithm = ALGORITHMS.get(options.algorithm)
    if algorithm and algorithm.parallel and leaves_threads_open(options):
        in_effect["threads"] = "automatic"
    settings = {"Budget": budget_words(options)}
    if run.by_road or run.as_read().metric == "sphere":
        settings["Distances"] = "By road" if run.by_road else "Estimated, not by road"
    unlisted = ("params", "seconds", "iterations", *(() if options.balance else ("balance_of",)))
    units = run.as_read().units
    suffixes = {"speed": " km/h" if units.kilometres else "", "max_duration": " min" if units.minutes else ""}
    if run.as_read().demand.shape[1] > 1:
        del in_effect["capacity"]  # One span would mix the dimensions.
    for name, field in Options.model_fields.items():
        value = in_effect.get(name, getattr(options, name))
        if name not in unlisted and value is not None and value is not False:
            suffix = "" if value == "unlimited" else suffixes.get(name, "")
            settings[field.title or name] = option_value(name, value) + suffix
    known = algorithm.parameters.model_fields if algorithm else {}
    for name, value in options.params.items():
        settings[(known[name].title if name in known else None) or name] = option_value(name, value)
    if run.start:
        settings["Started from"] = "An earlier plan"
    return settings
