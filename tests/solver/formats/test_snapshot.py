"""A snapshot holds every field of an instance, including the fields that are added later."""

import json
from collections.abc import Mapping
from dataclasses import MISSING, dataclass, fields, is_dataclass, replace
from types import UnionType
from typing import Literal, Union, get_args, get_origin, get_type_hints

import numpy as np
import pytest

from solver.formats import snapshot
from solver.model import Instance, VehicleType
from solver.rules import MAX_STOPS, PLAIN_RULES, RULES
from tests.solver.rules.examples import EXAMPLES
from tests.support.format_samples import VRP, contents, load, refusal

# The fields that had no default in release 0.1.0, and so are in every snapshot.
REQUIRED = {"name", "format", "ids", "depots", "fleet", "demand", "service", "windows", "depot"}
SAMPLES = {bool: True, int: 7, float: 2.5, str: "Zürich"}


@dataclass(frozen=True)
class Pause:
    window: tuple[float, float]
    label: str = ""


@dataclass(frozen=True, kw_only=True, eq=False, repr=False)
class LaterInstance(Instance):
    """With fields of kinds that `Instance` does not have yet."""

    skills: tuple[frozenset[str], ...] = ()
    pauses: tuple[Pause, ...] | None = None
    partners: np.ndarray[tuple[int], np.dtype[np.int64]] | None = None


def sample_of(annotation):
    """A value of the type, with every optional part present."""
    container, inner = get_origin(annotation), get_args(annotation)
    if is_dataclass(annotation):
        return annotation(**{name: sample_of(each) for name, each in get_type_hints(annotation).items()})
    if container in (UnionType, Union):
        return sample_of(inner[0])
    if container is Literal:
        return inner[-1]
    if container is Mapping:
        return {sample_of(inner[0]): sample_of(inner[1])}
    if container in (tuple, frozenset):
        return container(sample_of(each) for each in inner if each is not ...)
    if annotation in SAMPLES:
        return SAMPLES[annotation]
    assert "array" in str(annotation).lower(), f"Teach the snapshot and this test to store {annotation}."
    return np.array([[1.5, np.inf]]) if "float64" in str(annotation) else np.array([2**60 + 1])


def with_header(data, change):
    line, _, arrays = data.removeprefix(snapshot.SIGNATURE).partition(b"\n")
    change(header := json.loads(line))
    return snapshot.SIGNATURE + json.dumps(header).encode() + b"\n" + arrays


@pytest.mark.parametrize("model", [Instance, LaterInstance])
def test_every_field_comes_back_as_it_was(model, monkeypatch):
    monkeypatch.setattr(snapshot, "Instance", model)
    instance = sample_of(model)

    assert contents(snapshot.load(snapshot.dump(instance))) == contents(instance)


@pytest.mark.parametrize("model", [Instance, VehicleType])
def test_a_field_that_old_snapshots_lack_has_a_default(model):
    required = {field.name for field in fields(model) if field.default is field.default_factory is MISSING}
    assert required <= REQUIRED


def test_a_field_that_a_snapshot_lacks_opens_with_its_default():
    instance = replace(load(VRP), detour=2, fleet=(VehicleType(depot=0, count=3, max_distance=50),))

    def as_from_an_older_release(header):
        del header["dtypes"], header["fields"]["detour"], header["fields"]["fleet"][0]["max_distance"]

    opened = snapshot.load(with_header(snapshot.dump(instance), as_from_an_older_release))

    assert contents(opened) == contents(replace(instance, detour=1, fleet=(VehicleType(depot=0, count=3),)))


@pytest.mark.parametrize(
    "change",
    [
        lambda header: header.update(format=snapshot.VERSION + 1),
        lambda header: header["fields"]["fleet"][0].update(wings=2),
    ],
    ids=["version", "field"],
)
def test_a_snapshot_from_a_later_release_is_refused_and_no_rule_is_dropped(change):
    assert "later version" in str(refusal(snapshot.load, with_header(snapshot.dump(load(VRP)), change)))


def header_of(instance):
    return json.loads(snapshot.dump(instance).removeprefix(snapshot.SIGNATURE).partition(b"\n")[0])


@pytest.mark.parametrize("rule", RULES, ids=lambda rule: rule.label)
def test_only_what_the_first_release_could_plan_is_stored_in_its_format(rule):
    header = header_of(instance := EXAMPLES[rule])

    assert contents(snapshot.load(snapshot.dump(instance))) == contents(instance)
    assert header["format"] == (1 if rule in PLAIN_RULES - {MAX_STOPS} else 2)
    if header["format"] == 1:
        assert {*header["fields"], *header["shapes"]} == snapshot.FORMAT_1_FIELDS[Instance]
        assert header["fields"]["fleet"][0].keys() == snapshot.FORMAT_1_FIELDS[VehicleType]
