"""The bodies of the API's requests and responses. The class names appear in the OpenAPI schema."""

from datetime import datetime
from typing import Any, Literal

from ninja import Field, Schema
from pydantic import ConfigDict

from solver.options import Options


class Fault(Schema):
    message: str


class NewRun(Options):
    """The instance's id, and any options of `routefront solve`."""

    model_config = ConfigDict(json_schema_extra={"examples": [{"instance": "ID", "seconds": 10}]})

    instance: str = Field(title="Instance")


class Instance(Schema):
    id: str
    url: str
    name: str
    stops: int
    depots: int
    created: datetime


class ReadInstance(Instance):
    findings: list[Fault] = Field(description="What was assumed or ignored when the file was read.")


class Run(Schema):
    id: str
    url: str
    name: str
    instance: str
    status: Literal["queued", "preparing", "running", "finished", "stopped", "failed"]
    created: datetime


class RunWithResult(Run):
    message: str = Field(description="Why the run failed, or which outage keeps it waiting.")
    result: dict[str, Any] | None = Field(
        description="The best result so far, as `routefront solve --json` prints it. Null until there is one."
    )


class Paging(Schema):
    q: str = Field("", description="Words to search for. An item must match all of them.")
    limit: int = Field(100, ge=1, le=1000)
    offset: int = Field(0, ge=0, le=10**9)


class Budget(Schema):
    """The values are text here, so that the solver's options can say what is wrong with one."""

    seconds: str | None = Field(None, description="How long to search. The default grows with the request.")
    iterations: str | None = Field(None, description=Options.model_fields["iterations"].description)
    seed: str | None = Field(None, description=Options.model_fields["seed"].description)


class Instances(Schema):
    count: int
    items: list[Instance]


class Runs(Schema):
    count: int
    items: list[Run]


class Link(Schema):
    url: str
