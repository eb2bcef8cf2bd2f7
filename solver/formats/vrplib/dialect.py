"""Which of the many TSPLIB and VRPLIB keywords are understood, refused or ignored."""

import re
from collections.abc import Collection

from solver.errors import InputError
from solver.formats.vrplib.keywords import Keywords
from solver.model import Finding
from solver.text.lines import quoted

TSP_TYPES = ("TSP", "ATSP", "TSPTW")
SHIPMENT_TYPES = ("PDP", "PDPTW")
PICKUP_TYPES = ("VRPSPD", "VRPSPDTW", "VRPMPD", "VRPMPDTW", "MVRPB")
FLEET_TYPES = (
    *("VRP", "CVRP", "ACVRP", "DCVRP", "OVRP", "VRPTW", "CVRPTW", "MDVRP", "MDCVRP", "MDVRPTW", "HFVRP"),
    *("MTVRP", "MTVRPTW", "MTVRPTWR", "PCVRP", "PCVRPTW", "SDVRP", "SDVRPTW"),
    *SHIPMENT_TYPES,
    *PICKUP_TYPES,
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
    "RELEASE_TIME",
    "VEHICLES_FIXED_COST",
    "VEHICLES_UNIT_DISTANCE_COST",
    "VEHICLES_MAX_DISTANCE",
    "VEHICLES_MAX_DURATION",
    "VEHICLES_MAX_RELOADS",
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
    "LINEHAUL_SECTION",
    "BACKHAUL_SECTION",
    "PICKUP_AND_DELIVERY_SECTION",
    "RELEASE_TIME_SECTION",
    "PRIZE_SECTION",
    "SERVICE_TIME_SECTION",
    "TIME_WINDOW_SECTION",
    "DEPOT_SECTION",
    "VEHICLES_DEPOT_SECTION",
    "CAPACITY_SECTION",
    "VEHICLES_FIXED_COST_SECTION",
    "VEHICLES_UNIT_DISTANCE_COST_SECTION",
    "VEHICLES_MAX_DISTANCE_SECTION",
    "VEHICLES_MAX_DURATION_SECTION",
    "VEHICLES_MAX_RELOADS_SECTION",
    "VEHICLES_RELOAD_DEPOT_SECTION",
    "VEHICLES_ALLOWED_CLIENTS_SECTION",
}
LOADS = ("DEMAND_SECTION", "LINEHAUL_SECTION", "BACKHAUL_SECTION", "PICKUP_AND_DELIVERY_SECTION")
# Rules that the model cannot hold, by the types, keys and sections that ask for them.
UNSUPPORTED_RULES = {
    re.compile("VRPB(TW)?"): "backhauls that come after all deliveries",
    re.compile("GVRP|MUTUALLY_EXCLUSIVE_GROUP_SECTION"): "groups of which only one stop is served",
    re.compile(r"C?VRPSTW|\w*SOFT_\w*WINDOW\w*"): "soft time windows",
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
    problem = file.word("TYPE")
    if rule := _unsupported_rule(problem):
        raise InputError(
            f"TYPE {problem} asks for {rule}, which are not supported.", line=file.keys["TYPE"].number
        )
    # LKH-3 computes in whole numbers, and SCALE only sets how exactly it does so for EXACT_2D.
    keys = KEYS | {"SCALE"} if file.word("EDGE_WEIGHT_TYPE") == "EXACT_2D" else KEYS
    refuse_unknown_rules(file, keys, SECTIONS)
    if problem not in ("", *TSP_TYPES, *FLEET_TYPES):
        raise InputError(
            f"TYPE {quoted(problem)} is not supported. Choose from: {', '.join(TSP_TYPES + FLEET_TYPES)}.",
            line=file.keys["TYPE"].number,
        )
    return reading_findings(file, keys)


def refuse_unknown_rules(file: Keywords, keys: Collection[str], sections: Collection[str]) -> None:
    """Refuse any section but these, and any key but these that sounds like a rule."""
    refused = {
        name: value.number
        for name, value in file.keys.items()
        if name not in keys and RULE.search(name) and not RECORD.search(name)
    }
    refused |= {name: section.line for name, section in file.sections.items() if name not in sections}
    if not refused:
        return
    name = min(refused, key=refused.__getitem__)
    if rule := _unsupported_rule(name):
        message = f"{name} asks for {rule}, which are not supported. Remove it to solve without them."
    else:
        message = (
            f"{name} is not supported, and ignoring it could change the problem. "
            "Check its spelling, or remove it to solve without it."
        )
    raise InputError(message, line=refused[name])


def _unsupported_rule(name: str) -> str | None:
    return next((rule for pattern, rule in UNSUPPORTED_RULES.items() if pattern.fullmatch(name)), None)


def reading_findings(file: Keywords, keys: Collection[str]) -> list[Finding]:
    """Report any key but these, any text after EOF, and a missing EOF."""
    unknown = {name: value.number for name, value in file.keys.items() if name not in keys}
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
    of_a_fleet = ("CAPACITY", "DISTANCE", "VEHICLES_MAX_DURATION", "DEPOT_SECTION", "TIME_WINDOW_SECTION")
    return not any(map(file.has, (*of_a_fleet, *LOADS)))


def require_sections(file: Keywords) -> None:
    """The header tells which sections must follow, so a file that was cut between two of them is noticed."""
    problem = file.word("TYPE")
    by_type, lkh = f"TYPE {problem}", "PICKUP_AND_DELIVERY_SECTION"
    # Any one of the sections will do.
    capacity = next(filter(file.has, ("CAPACITY", "CAPACITY_SECTION")), None)
    reasons = {
        (lkh,): problem in SHIPMENT_TYPES and by_type,
        (lkh, "BACKHAUL_SECTION"): problem in PICKUP_TYPES and by_type,
        LOADS: capacity,
        ("CAPACITY_SECTION", "CAPACITY"): problem == "HFVRP" and by_type,
        ("TIME_WINDOW_SECTION", lkh): problem.endswith(("TW", "TWR")) and by_type,
        ("RELEASE_TIME_SECTION", "RELEASE_TIME"): problem.endswith("TWR") and by_type,
        ("VEHICLES_RELOAD_DEPOT_SECTION",): problem.startswith("MT") and by_type,
        ("PRIZE_SECTION",): problem.startswith("PC") and by_type,
        ("DEPOT_SECTION",): problem.startswith("MD") and by_type,
    }
    for sections, reason in reasons.items():
        if reason and not any(map(file.has, sections)):
            raise InputError(
                f"The file ends without the {sections[0]} that {reason} requires. Is it cut short?",
                line=file.last_line,
            )
    if problem.startswith("SD") and not file.has("VEHICLES_ALLOWED_CLIENTS_SECTION"):
        raise InputError(
            f'In {by_type}, SD means "site-dependent", so the file needs a VEHICLES_ALLOWED_CLIENTS_SECTION. '
            "Is it cut short? Split deliveries are not supported.",
            line=file.last_line,
        )
