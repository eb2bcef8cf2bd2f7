"""Users reach only their own data. The ids in an address are checked here, before any view runs."""

from collections.abc import Callable
from typing import Any

from django.db.models import Model
from django.http import Http404, HttpRequest
from django.utils.deprecation import MiddlewareMixin

from vrpsite.accounts.models import Token
from vrpsite.comparisons.models import Comparison
from vrpsite.experiments.models import Experiment
from vrpsite.instances.models import StoredInstance
from vrpsite.plans.models import UploadedPlan
from vrpsite.runs.models import Run
from vrpsite.tables.models import Draft

# An address with an id that is not listed here fails for everybody.
OWNERS: dict[str, tuple[type[Model], str]] = {
    "comparison_id": (Comparison, "instance__owner"),
    "draft_id": (Draft, "owner"),
    "experiment_id": (Experiment, "owner"),
    "instance_id": (StoredInstance, "owner"),
    "plan_id": (UploadedPlan, "instance__owner"),
    "run_id": (Run, "instance__owner"),
    "token_id": (Token, "owner"),
}


class Ownership(MiddlewareMixin):
    def process_view(
        self, request: HttpRequest, view: Callable[..., Any], _: Any, route: dict[str, Any]
    ) -> None:
        """Another user's id gives a 404, just as an unknown id does."""
        if not getattr(view, "login_required", True):  # Share links and the API have keys of their own.
            return
        for name in (name for name in route if name.endswith("_id")):
            model, owner = OWNERS[name]
            if not model._default_manager.filter(pk=route[name], **{owner: request.user.pk}).exists():
                raise Http404
