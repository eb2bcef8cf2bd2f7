"""Numbers as findings state them."""


def figure(value: float, decimals: int = 2) -> str:
    if not 0.1 <= abs(value) < 1e15:
        return f"{value:.{decimals + 1}g}"
    return f"{value:,.{decimals}f}".rstrip("0").rstrip(".")


def apart(value: float, limit: float) -> tuple[str, str]:
    """Both numbers, with as many decimals as it takes to show that they differ."""
    decimals = next((count for count in range(2, 14) if figure(value, count) != figure(limit, count)), 2)
    return figure(value, decimals), figure(limit, decimals)


def counted(count: int, noun: str) -> str:
    return f"{count:,} {noun}{'' if count == 1 else 's'}"


def in_dimension(dimension: int, dimensions: int) -> str:
    return f" in load dimension {dimension + 1}" if dimensions > 1 else ""
