"""The run form. It is built from `Options` and the algorithms, so new options and algorithms appear in it."""

import math
from collections.abc import Iterable
from dataclasses import dataclass

from django import forms
from django.http import QueryDict

from solver.algorithms import ALGORITHMS, algorithm_named
from solver.errors import InputError
from solver.options import DEFAULT_SECONDS, Options, apply_options, with_default_objective
from vrpsite.instances.facts import file_rules, idle_rules
from vrpsite.instances.models import ESTIMATES, INSTANCE_OPTIONS, StoredInstance
from vrpsite.json_types.stored import OptionValues
from vrpsite.runs.fields import field_for

WIDGET_ORDER = ("text", "checkbox", "select")
ADVANCED = ("iterations", "seed", "threads")
BASIC = tuple(
    name for name in Options.model_fields if name not in (*INSTANCE_OPTIONS, *ADVANCED, "algorithm", "params")
)


@dataclass(frozen=True)
class AlgorithmChoice:
    name: str
    summary: str
    declined: str | None
    chosen: bool
    parameters: list[forms.BoundField]


class RunForm(forms.Form):
    algorithm = forms.CharField(required=False)
    reference = forms.CharField(
        required=False,
        help_text="Runs show their gap to this value. If it is empty, they compare with earlier runs.",
        widget=forms.TextInput({"autocomplete": "off", "placeholder": "optional"}),
    )

    def __init__(self, stored: StoredInstance, data: QueryDict | None) -> None:
        remembered = stored.present_rules | {
            "reference": stored.reference,
            "objective": stored.as_read().objective,
        }
        initial = {
            name: f"{value:.15g}" if isinstance(value, float) else value for name, value in remembered.items()
        }
        super().__init__(data, initial=initial, label_suffix="")
        self._stored = stored
        self._rules: OptionValues | None = None
        self._options: Options | None = None
        when_empty = file_rules(stored.as_read()) | {
            "seconds": f"{DEFAULT_SECONDS:g}",
            "iterations": "unlimited",
            "threads": "automatic",
        }
        for name in (*INSTANCE_OPTIONS, *BASIC, *ADVANCED):
            self.fields[name] = field_for(name, Options.model_fields[name], when_empty.get(name))
        for name in idle_rules(stored.as_read()):
            del self.fields[name]
        self.fields["reference"].label = f"Best known {stored.reference_figure}"
        if stored.as_read().units.kilometres and "speed" in self.fields:
            self.fields["speed"].label = "Speed (km/h)"
        if stored.as_read().units.minutes:
            self.fields["max_duration"].label = f"{self.fields['max_duration'].label} (min)"
        if not any(stored.as_read().total_carried):
            workloads = self.fields["balance_of"].widget
            workloads.choices = [choice for choice in workloads.choices if choice[0] != "load"]
        if stored.depots > 1 and "vehicles" in self.fields:
            self.fields["vehicles"].label = "Vehicles at each depot"
        for algorithm in ALGORITHMS.values():
            for name, info in algorithm.parameters.model_fields.items():
                self.fields[f"{algorithm.name}-{name}"] = field_for(name, info)

    @property
    def options(self) -> Options | None:
        return self._options if self.is_valid() else None

    def remember_rules(self) -> None:
        """Save the rules and the best known value if they are valid, even if other fields are not."""
        if "reference" not in self.errors:
            self._stored.reference = self.cleaned_data["reference"]
        if self._rules is not None:
            suspended = self._stored.rules.keys() & ESTIMATES if self._stored.by_road else set()
            self._stored.rules = self._rules | {name: self._stored.rules[name] for name in suspended}
        self._stored.save(update_fields=["rules", "reference"])

    def clean_reference(self) -> float | None:
        if not (text := self.cleaned_data["reference"]):
            return None
        try:
            if 0 < float(text) < math.inf:
                return float(text)
        except ValueError:
            pass
        raise forms.ValidationError(f'This should be a number above 0, such as 1234.5, not "{text}".')

    def clean(self) -> None:
        instance, prefix = self._stored.as_read(), ""
        try:
            rules = self._given(INSTANCE_OPTIONS)
            for name in ("rounding", "window_rule"):
                if rules.get(name) == getattr(instance, name):
                    del rules[name]
            ruled = apply_options(instance, Options(**rules))
            if not any(name in self.errors for name in INSTANCE_OPTIONS):
                self._rules = Options(**rules).model_dump(exclude_defaults=True)
            given = self._given(["algorithm", *BASIC, *ADVANCED])
            if "balance" not in given:
                given.pop("balance_of", None)  # Its field is hidden.
            options = with_default_objective(instance, Options(**rules, **given))
            apply_options(instance, options)
            algorithm = algorithm_named(options.algorithm)
            if reason := algorithm.declines(ruled, options):
                raise InputError(reason, option="algorithm")
            prefix = f"{algorithm.name}-"
            parameters = algorithm.parameters.model_validate(
                self._given(algorithm.parameters.model_fields, prefix)
            )
            self._options = options.model_copy(update={"params": parameters.model_dump()})
        except InputError as error:
            field = f"{prefix}{error.option}"
            self.add_error(field if field in self.fields else None, str(error))

    def _given(self, names: Iterable[str], prefix: str = "") -> OptionValues:
        values = {name: self.cleaned_data.get(prefix + name) for name in names}
        return {name: value for name, value in values.items() if value not in (None, "")}

    def rule_fields(self) -> list[forms.BoundField]:
        fields = [self[name] for name in (*INSTANCE_OPTIONS, "reference") if name in self.fields]
        return sorted(fields, key=lambda field: WIDGET_ORDER.index(field.widget_type))

    def plain_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in BASIC]

    def folded_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in ADVANCED]

    def has_folded_errors(self) -> bool:
        return any(name in ADVANCED or "-" in name for name in self.errors)

    def algorithms(self) -> list[AlgorithmChoice]:
        ruled = self._stored.as_ruled()
        options = self.options or with_default_objective(ruled, Options(**self._stored.present_rules))
        chosen = self["algorithm"].value() or options.algorithm
        return [
            AlgorithmChoice(
                name=name,
                summary=algorithm.summary,
                declined=algorithm.declines(ruled, options),
                chosen=name == chosen,
                parameters=[self[f"{name}-{field}"] for field in algorithm.parameters.model_fields],
            )
            for name, algorithm in ALGORITHMS.items()
        ]
