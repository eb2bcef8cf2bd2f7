"""The form that designs an experiment. Like the run form, it is built from `Options` and the algorithms."""

import math
import re
from dataclasses import dataclass
from itertools import product
from typing import Any

from django import forms
from django.http import QueryDict

from solver.algorithms import ALGORITHMS
from solver.errors import InputError
from solver.options import DEFAULT_SECONDS, Options
from vrpsite.json_types.stored import Variant
from vrpsite.runs.fields import choices_of, field_for

SHARED = {
    "seconds": f"{DEFAULT_SECONDS:g}",
    "iterations": "unlimited",
    "objective": None,
    "rounding": "Each file's own",
    "vehicles": "as in each file",
}
MOST_VARIANTS = 24
MOST_SEEDS = 100
SEEDS = re.compile(r"(\d{1,18})(?:-(\d{1,18}))?", re.ASCII)


@dataclass(frozen=True)
class Design:
    options: Options
    variants: list[Variant]
    seeds: list[int]


class DesignForm(forms.Form):
    algorithms = forms.MultipleChoiceField(
        choices=[(name, name) for name in ALGORITHMS],
        initial=["anneal"],
        error_messages={"required": "Choose at least one algorithm."},
    )
    seeds = forms.CharField(initial="1-3", help_text="A range such as 1-5, or a list such as 1, 7, 42.")

    def __init__(self, data: QueryDict | None, initial: dict[str, Any]) -> None:
        super().__init__(data, initial=initial, label_suffix="")
        for name, when_empty in SHARED.items():
            self.fields[name] = field_for(name, Options.model_fields[name], when_empty)
        rounding = self.fields["rounding"].widget
        rounding.choices = [("", SHARED["rounding"]), *rounding.choices[1:]]
        for algorithm in ALGORITHMS.values():
            for name, info in algorithm.parameters.model_fields.items():
                choices = ["true", "false"] if info.annotation is bool else choices_of(info.annotation)
                usual = "" if info.default is None else str(info.default).lower()
                self.fields[f"{algorithm.name}-{name}"] = forms.CharField(
                    required=False,
                    label=name,
                    help_text=", ".join(map(str, choices)) or info.description or "",
                    widget=forms.TextInput({"placeholder": usual, "autocomplete": "off"}),
                )
        self.design: Design | None = None

    def clean_seeds(self) -> list[int]:
        text = re.sub(r"\s*[-\u2013]\s*", "-", self.cleaned_data["seeds"])
        spans = [SEEDS.fullmatch(part) for part in _listed(text)]
        ranges = [range(int(span[1]), int(span[2] or span[1]) + 1) if span else range(0) for span in spans]
        if not (ranges and all(ranges) and sum(map(len, ranges)) <= MOST_SEEDS):
            raise forms.ValidationError(f"Give up to {MOST_SEEDS} whole numbers, such as 1-5 or 1, 7, 42.")
        return list(dict.fromkeys(seed for seeds in ranges for seed in seeds))

    def clean(self) -> None:
        prefix, variants = "", list[Variant]()
        try:
            options = Options(**{name: value for name in SHARED if (value := self.cleaned_data.get(name))})
            for name in self.cleaned_data.get("algorithms", ()):
                prefix = f"{name}-"
                variants += self._variants(name, MOST_VARIANTS - len(variants))
        except InputError as error:
            field = f"{prefix}{error.option}"
            self.add_error(field if field in self.fields else None, str(error))
        if not self.errors:
            self.design = Design(options, variants, self.cleaned_data["seeds"])

    def _variants(self, algorithm: str, room: int) -> list[Variant]:
        """A variant for each combination of the listed parameter values. There may be `room` at most."""
        parameters = ALGORITHMS[algorithm].parameters
        listed = {
            name: _listed(self.cleaned_data.get(f"{algorithm}-{name}", ""))
            for name in parameters.model_fields
        }
        listed = {name: values for name, values in listed.items() if values}
        if math.prod(map(len, listed.values())) > room:
            raise InputError(
                f"The limit is {MOST_VARIANTS} combinations of algorithms and values. List fewer values."
            )
        given = [dict(zip(listed, values, strict=True)) for values in product(*listed.values())]
        return [
            Variant(
                label=" ".join([algorithm, *(f"{name}={value}" for name, value in params.items())]),
                algorithm=algorithm,
                params=parameters.model_validate(params).model_dump(mode="json"),
            )
            for params in given
        ]

    def shared_fields(self) -> list[forms.BoundField]:
        return [self[name] for name in ("seeds", *SHARED)]

    def algorithm_choices(self) -> list[dict[str, Any]]:
        choices = []
        for name, algorithm in ALGORITHMS.items():
            fields = [self[f"{name}-{field}"] for field in algorithm.parameters.model_fields]
            chosen, typed = name in (self["algorithms"].value() or ()), any(field.value() for field in fields)
            choices.append({"algorithm": algorithm, "chosen": chosen, "fields": fields, "typed": typed})
        return choices


def _listed(text: str) -> list[str]:
    return list(dict.fromkeys(re.findall(r"[^\s,;]+", text)))
