"""The plan that a query string chooses. static/js/run/choice.js writes these queries."""

from typing import NamedTuple, Self

from django.http import Http404, HttpRequest

from vrpsite.runs.models import Run, StoredPlan


class PlanChoice(NamedTuple):
    plan: str
    """A plan's number, or "cheapest", "knee" or "fairest". Empty if nothing is chosen."""
    balance: str

    @classmethod
    def of(cls, request: HttpRequest, suffix: str = "") -> Self:
        """A comparison has a choice for each run, with a suffix such as "-2" on its keys."""
        return cls(request.GET.get(f"plan{suffix}", ""), request.GET.get(f"balance{suffix}", ""))

    def plan_in(self, run: Run) -> StoredPlan | None:
        """The chosen plan, or None if nothing is chosen. A plan that the run no longer keeps gives a 404."""
        if not self.plan:
            return None
        if stored := run.plan_named(*self):
            return stored
        if self.plan in ("knee", "fairest") and run.best:
            # A small front may have no such plan. The page then shows the best plan too.
            return run.plan_named(str(run.best["number"]))
        raise Http404
