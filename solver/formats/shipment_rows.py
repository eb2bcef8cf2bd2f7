"""Li and Lim's way to state shipments, which Sartori and Buriol's files and LKH-3's share.

Each end of a shipment has a row. The pickup has the amount and names its delivery. The delivery has the
amount with a minus sign, and names its pickup. A 0 names no node.
"""

from collections.abc import Container, Sequence

from solver.errors import InputError
from solver.formats.nodes import BenchmarkNodes
from solver.model import Shipment
from solver.text.lines import Line
from solver.text.values import CLOSES, OPENS, SERVICE, NumberColumn, NumberTable

AMOUNT = NumberColumn("amount", signed=True)
PICKUP, DELIVERY = NumberColumn("pickup"), NumberColumn("delivery")
COLUMNS = (AMOUNT, OPENS, CLOSES, SERVICE, PICKUP, DELIVERY)


def paired_nodes(table: NumberTable, coordinates: Sequence[NumberColumn]) -> BenchmarkNodes:
    """The nodes of a file that has all their values in one table. Node 0, or else the first, is the depot."""
    depot = table.ids.index(0) if 0 in table.ids else 0
    return BenchmarkNodes(
        ids=table.ids,
        depots=[depot],
        coordinates=table.values(*coordinates),
        service=table.values(SERVICE),
        windows=table.values(OPENS, CLOSES),
        shipments=read_shipments(table, [table.ids[depot]]),
    )


def read_shipments(table: NumberTable, depots: Container[int]) -> list[Shipment]:
    """The shipments, with the file's ids for their ends. `depots` holds the depots' ids."""
    values = dict(zip(table.ids, table.values(AMOUNT, PICKUP, DELIVERY).tolist(), strict=True))
    lines = dict(zip(table.ids, table.lines, strict=True))
    for node, (amount, pickup, delivery) in values.items():
        if node not in depots:
            _check_stop(node, amount, pickup, delivery, lines[node])
        elif amount or pickup or delivery:
            raise InputError(
                f"Node {node} is a depot, so its amount, pickup and delivery must be 0.",
                line=lines[node].number,
            )
    shipments = []
    for node, (amount, pickup, delivery) in values.items():
        if not (partner := pickup or delivery):
            continue
        own, other = ("pickup", "delivery") if delivery else ("delivery", "pickup")
        names = f"Node {node} names {partner:.15g} as its {other}"
        if partner not in values:
            raise InputError(
                f"{names}, but there is no such node. Fix the id, or check that the file is complete.",
                line=lines[node].number,
            )
        partner = int(partner)
        if values[partner][1 if delivery else 2] != node:
            raise InputError(
                f"{names}, but node {partner} (line {lines[partner].number}) does not name {node} as its "
                f"{own}. The two ends of a shipment must name each other.",
                line=lines[node].number,
            )
        if values[partner][0] != -amount:
            raise InputError(
                f"Node {node} has the amount {amount:.15g}, so its {other}, node {partner} "
                f"(line {lines[partner].number}), must have {-amount:z.15g}, not {values[partner][0]:.15g}.",
                line=lines[node].number,
            )
        if delivery:
            shipments.append(Shipment(pickup=node, delivery=partner, amount=(abs(amount),)))
    return shipments


def _check_stop(node: int, amount: float, pickup: float, delivery: float, line: Line) -> None:
    if pickup and delivery:
        fault = "names both a pickup and a delivery. Name only the other end of its shipment"
    elif amount and not (pickup or delivery):
        lacking = "delivery" if amount > 0 else "pickup"
        fault = f"has the amount {amount:.15g}, but is only half a shipment. Name its {lacking}"
    elif delivery and amount < 0:
        fault = f"names a delivery, so it is a pickup, and its amount must be 0 or more, not {amount:.15g}"
    elif pickup and amount > 0:
        fault = f"names a pickup, so it is a delivery, and its amount must be 0 or less, not {amount:.15g}"
    else:
        return
    raise InputError(f"Node {node} {fault}.", line=line.number)
