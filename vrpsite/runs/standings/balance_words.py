"""The words that pages use for a balance."""

from solver.model import Balance
from vrpsite.json_types.browser import BalanceDocument

# The name of the figure, and how a fall in it is said. A percentage takes the place of the braces.
BUSIEST = {
    "distance": ("Longest route", "longest route {} shorter"),
    "duration": ("Longest route's duration", "longest route {} quicker"),
    "load": ("Heaviest load", "heaviest load {} lighter"),
    "stops": ("Most stops on a route", "busiest route {} fewer stops"),
}
SHARES = {"distance": "route lengths", "duration": "durations", "load": "loads", "stops": "stop counts"}


def balance_document(balance: Balance) -> BalanceDocument:
    if balance.measure == "longest":
        name, gain = BUSIEST[balance.workload]
    else:
        name = f"{balance.measure.title()} of {SHARES[balance.workload]}"
        gain = f"{balance.measure} {{}} {'narrower' if balance.measure == 'range' else 'lower'}"
    return {
        "measure": balance.measure,
        "workload": balance.workload,
        "fleet": balance.fleet,
        "name": name,
        "gain": gain,
        "idle": _idle(balance),
    }


def _idle(balance: Balance) -> str:
    if balance.measure == "longest":
        return "Idle vehicles do not matter."
    if balance.rewards_one_route:
        return "Idle vehicles do not count, only the routes that are driven."
    return f"All {balance.fleet:,} vehicles count. An idle vehicle counts as zero."
