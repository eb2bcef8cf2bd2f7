"""Which of the many TSPLIB and VRPLIB keywords are understood, refused or ignored."""

import re

from solver.errors import InputError
from solver.formats.vrplib.keywords import Keywords
from solver.model import Finding
from solver.text.lines import quoted

TSP_TYPES = ("TSP", "ATSP", "TSPTW")
FLEET_TYPES = (
    "VRP",
    "CVRP",
    "ACVRP",
    "DCVRP",
    "OVRP",
    "VRPTW",
    "CVRPTW",
    "MDVRP",
    "MDCVRP",
    "MDVRPTW",
    "HFVRP",
)
KEYS = {
    "NAME",
    "COMMENT",
    "TYPE",
    "DIMENSION",
    "CAPACITY",
    "DISTANCE",
    "SERVICE_TIME",
    "VEHICLES",
    "VEHICLES_MAX_DURATION",
    "EDGE_WEIGHT_TYPE",
    "EDGE_WEIGHT_FORMAT",
    "NODE_COORD_TYPE",
    "DISPLAY_DATA_TYPE",
}
SECTIONS = {
    "NODE_COORD_SECTION",
    "DISPLAY_DATA_SECTION",
    "EDGE_WEIGHT_SECTION",
    "DEMAND_SECTION",
    "SERVICE_TIME_SECTION",
    "TIME_WINDOW_SECTION",
    "DEPOT_SECTION",
    "VEHICLES_DEPOT_SECTION",
    "CAPACITY_SECTION",
    "VEHICLES_FIXED_COST_SECTION",
    "VEHICLES_UNIT_DISTANCE_COST_SECTION",
    "VEHICLES_MAX_DISTANCE_SECTION",
    "VEHICLES_MAX_DURATION_SECTION",
}
# An unknown key that speaks of these things sets a rule, unless it only records a result.
RULE = re.compile(
    "BACKHAUL|BATTERY|CAPAC|COST|DELIVER|DEMAND|DEPOT|DISTANCE|DURATION|EDGE|ENERGY|FLEET|LENGTH|LOAD|MAX|"
    "PICKUP|PRIZE|RISK|ROUND|SALESM|SCALE|SERVICE|SETS|SPEED|STATION|TRUCK|VEHICLE|WINDOW"
)
RECORD = re.compile("BEST|BKS|OPTIM|BOUND")
MOST_KEYS_NAMED = 5


def review(file: Keywords) -> list[Finding]:
    """Refuse whatever would change the problem if it were ignored, and report the rest."""
    unknown = {name: value.number for name, value in file.keys.items() if name not in KEYS}
    refused = {name: line for name, line in unknown.items() if RULE.search(name) and not RECORD.search(name)}
    refused |= {name: section.line for name, section in file.sections.items() if name not in SECTIONS}
    if refused:
        name = min(refused, key=refused.__getitem__)
        raise InputError(
            f"{name} is not supported, and ignoring it could change the problem. "
            "Check its spelling, or remove it to solve without it.",
            line=refused[name],
        )
    if (problem := file.word("TYPE")) not in ("", *TSP_TYPES, *FLEET_TYPES):
        raise InputError(
            f"TYPE {quoted(problem)} is not supported. Choose from: {', '.join(TSP_TYPES + FLEET_TYPES)}.",
            line=file.keys["TYPE"].number,
        )
    findings = []
    if unknown:
        named = [f"{name} (line {line})" for name, line in unknown.items()]
        more = f" and {len(named) - MOST_KEYS_NAMED:,} more" if named[MOST_KEYS_NAMED:] else ""
        findings.append(Finding(f"Unknown keys were ignored: {', '.join(named[:MOST_KEYS_NAMED])}{more}."))
    if file.after_end:
        findings.append(Finding(f"The text after EOF, from line {file.after_end.number}, was ignored."))
    if not file.has_end:
        findings.append(
            Finding(f"The file ends on line {file.last_line} without EOF. Check that it is complete.")
        )
    return findings


def is_tsp(file: Keywords) -> bool:
    """Whether the file is for one vehicle without loads, by its TYPE or else by what it lacks."""
    if problem := file.word("TYPE"):
        return problem in TSP_TYPES
    return not ({"CAPACITY", "DISTANCE", "VEHICLES_MAX_DURATION"} & file.keys.keys()) and not (
        {"DEMAND_SECTION", "DEPOT_SECTION", "TIME_WINDOW_SECTION"} & file.sections.keys()
    )


def require_sections(file: Keywords) -> None:
    """The header tells which sections must follow, so a file that was cut between two of them is noticed."""
    problem, named = file.word("TYPE"), file.keys | file.sections
    reasons = {
        "DEMAND_SECTION": next((name for name in ("CAPACITY", "CAPACITY_SECTION") if name in named), None),
        "CAPACITY_SECTION": problem == "HFVRP" and "CAPACITY" not in named and "TYPE HFVRP",
        "TIME_WINDOW_SECTION": problem.endswith("TW") and f"TYPE {problem}",
        "DEPOT_SECTION": problem.startswith("MD") and f"TYPE {problem}",
    }
    for section, reason in reasons.items():
        if reason and section not in file.sections:
            raise InputError(
                f"The file ends without the {section} that {reason} requires. Is it cut short?",
                line=file.last_line,
            )
