"""The fields that state what a stop asks of its vehicle and of the plan, besides a delivery."""

from solver.tables.schema.field_spec import SURE, FieldSpec, Pattern
from solver.tables.schema.roles import FLEET, STOPS

STOP_RULES = (
    FieldSpec(
        "skills",
        "Skills",
        STOPS + FLEET,
        patterns=(Pattern("skill", "stop order vehicle driver id name code type", SURE),),
        repeats=True,
        default_hint="none",
        was_refused_as="skills",
    ),
)
