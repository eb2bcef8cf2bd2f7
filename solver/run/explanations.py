"""The findings with which a run explains a faulty starting plan, or an ending without a whole plan."""

from solver.checks import reasons
from solver.model import CheckedPlan, Finding, Instance
from solver.options import Options
from solver.run.incumbent import Incumbent
from solver.text.wording import counted, figure


def faults_of_start(start: CheckedPlan) -> list[Finding]:
    if start.violations:
        first = start.violations[0]
        return [Finding(f"The starting plan breaks a rule, so it had to change. {first.message}", first.stop)]
    if start.missing:
        return [Finding(f"The starting plan leaves out {len(start.missing):,} of the stops.")]
    return []


def what_is_left_out(instance: Instance, plan: CheckedPlan, options: Options) -> list[Finding]:
    summary = f"The plan serves {instance.stops - len(plan.unserved):,} of the {instance.stops:,} stops."
    if options.balance:
        summary += " A front needs every stop served, so there is only this plan."
    skipped = set(plan.skipped)
    return [Finding(summary), *(reason for reason in reasons(instance, plan) if reason.stop not in skipped)]


def what_is_skipped(plan: CheckedPlan) -> Finding:
    prizes = "its prize" if len(plan.skipped) == 1 else "their prizes"
    return Finding(
        f"The plan leaves out {counted(len(plan.skipped), 'optional stop')}: {_some_of(plan.skipped)}. "
        f"Its cost includes {figure(plan.missed_prizes)} for {prizes}."
    )


def why_not_found(best: Incumbent) -> Finding:
    if not best.plans:
        fault = f" {best.last_fault.message}" if best.last_fault else ""
        return Finding(f"No plan was found that obeys every rule.{fault} Search for longer, or ease a limit.")
    left = best.plans[0].missing
    if best.shortage:
        return Finding(
            f"{best.shortage} The routes without a vehicle are left out. "
            "Add vehicles, make the fleet unlimited, or choose anneal.",
            left[0],
        )
    return Finding(
        f"No plan was found that serves every stop: the best leaves out {_some_of(left)}. "
        "Search for longer, add vehicles, ease a limit, or serve what fits.",
        left[0],
    )


def _some_of(stops: tuple[str, ...]) -> str:
    names = ", ".join(f'"{stop}"' for stop in stops[:5])
    return f"{names} and {len(stops) - 5:,} more" if stops[5:] else names
