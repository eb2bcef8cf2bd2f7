"""A plan as people read it: a summary, and a page for each driver. Workbooks and printouts lay these out."""

from solver.formats.driver_sheets.cells import Measures, PlanPage
from solver.formats.driver_sheets.driver import driver_page
from solver.formats.driver_sheets.summary import summary_page
from solver.formats.results.steps import steps_by_route
from solver.result import Result


def pages(result: Result) -> list[PlanPage]:
    """The summary, then one page per route. Only the first plan is shown."""
    instance = result.instance
    if not result.plans:
        return [PlanPage(instance.name, {"Status": "No plan was found"}, [])]
    plan, measures = result.plans[0], Measures(instance)
    return [
        summary_page(instance, measures, plan, result.options.objective),
        *(driver_page(instance, measures, day) for day in steps_by_route(instance, plan)),
    ]
