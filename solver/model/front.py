"""Fronts of (cost, balance) points, where lower is better in both. A front runs from cheapest to fairest."""

from collections.abc import Sequence

Point = tuple[float, float]

MOST_PLANS = 200
TOLERANCE = 1e-9  # Figures that differ by a smaller share are the same figure, summed in another order.


def nondominated(points: Sequence[Point]) -> list[int]:
    """The indices of the non-dominated points, cheapest first. Of equal points, the first stays."""
    front: list[int] = []
    for at in sorted(range(len(points)), key=points.__getitem__):
        cost, balance = points[at]
        if front and balance >= points[front[-1]][1] * (1 - TOLERANCE):
            continue
        while front and cost <= points[front[-1]][0] * (1 + TOLERANCE):
            front.pop()
        front.append(at)
    return front


def thinned(front: Sequence[Point], most: int = MOST_PLANS) -> list[int]:
    """The indices left after dropping, one by one, the inner point that adds least to the hypervolume."""
    kept = list(range(len(front)))

    def area(rank: int) -> float:
        cheaper, point, fairer = (front[at] for at in kept[rank - 1 : rank + 2])
        return (fairer[0] - point[0]) * (cheaper[1] - point[1])

    while len(kept) > most:
        del kept[min(range(1, len(kept) - 1), key=area)]
    return kept


def knee(front: Sequence[Point]) -> int | None:
    """The position of the point farthest below the line between the ends. None if no point is below it."""
    if len(front) < 3:
        return None
    (cheapest, least_fair), (dearest, fairest) = front[0], front[-1]
    depths = [
        1 - (cost - cheapest) / (dearest - cheapest) - (balance - fairest) / (least_fair - fairest)
        for cost, balance in front
    ]
    return depths.index(max(depths)) if max(depths) > TOLERANCE else None


def hypervolume(front: Sequence[Point], reference: Point) -> float:
    """The area that the front dominates, up to the reference point."""
    area, above = 0.0, reference[1]
    for cost, balance in front:
        if cost < reference[0] and balance < above:
            area += (reference[0] - cost) * (above - balance)
            above = balance
    return area
