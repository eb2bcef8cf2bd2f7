"""The findings with which a run explains a faulty starting plan, or an ending without a whole plan."""

from solver.checks import reasons
from solver.model import CheckedPlan, Finding, Instance
from solver.options import Options
from solver.run.incumbent import Incumbent


def faults_of_start(start: CheckedPlan) -> list[Finding]:
    if start.violations:
        first = start.violations[0]
        return [Finding(f"The starting plan breaks a rule, so it had to change. {first.message}", first.stop)]
    if start.unserved:
        return [Finding(f"The starting plan leaves out {len(start.unserved):,} of the stops.")]
    return []


def what_is_left_out(instance: Instance, plan: CheckedPlan, options: Options) -> list[Finding]:
    summary = f"The plan serves {instance.stops - len(plan.unserved):,} of the {instance.stops:,} stops."
    if options.balance:
        summary += " A front needs every stop served, so there is only this plan."
    return [Finding(summary), *reasons(instance, plan)]


def why_not_found(best: Incumbent) -> Finding:
    if not best.plans:
        fault = f" {best.last_fault.message}" if best.last_fault else ""
        return Finding(f"No plan was found that obeys every rule.{fault} Search for longer, or ease a limit.")
    left = best.plans[0].unserved
    if best.shortage:
        return Finding(
            f"{best.shortage} The routes without a vehicle are left out. "
            "Add vehicles, make the fleet unlimited, or choose anneal.",
            left[0],
        )
    names = ", ".join(f'"{stop}"' for stop in left[:5]) + (f" and {len(left) - 5:,} more" if left[5:] else "")
    return Finding(
        f"No plan was found that serves every stop: the best leaves out {names}. "
        "Search for longer, add vehicles, ease a limit, or serve what fits.",
        left[0],
    )
