"""Instance files made for the site's tests."""

import io
import random
import zipfile

MARKUP = '<img src=x onerror="alert(1)"><a href="/x">&amp;</a>'


def vrplib(stops: int = 30, *, name: str = "Sample", capacity: int = 60, side: int = 1000) -> bytes:
    """One depot in the middle of a square. No stop needs more than 10."""
    draw = random.Random(stops)
    nodes = range(2, stops + 2)
    lines = [
        f"NAME : {name}",
        "TYPE : CVRP",
        f"DIMENSION : {stops + 1}",
        "EDGE_WEIGHT_TYPE : EUC_2D",
        f"CAPACITY : {capacity}",
        "NODE_COORD_SECTION",
        f"1 {side // 2} {side // 2}",
        *(f"{node} {draw.randint(0, side)} {draw.randint(0, side)}" for node in nodes),
        "DEMAND_SECTION",
        "1 0",
        *(f"{node} {node % 10 + 1}" for node in nodes),
        "DEPOT_SECTION",
        "1",
        "-1",
        "EOF",
    ]
    return "\n".join(lines).encode()


def solomon(stops: int = 30) -> bytes:
    """Every stop has a time window, and can be reached inside it."""
    draw = random.Random(stops)
    lines = [
        "Windows",
        "VEHICLE",
        "NUMBER CAPACITY",
        f"{stops} 80",
        "CUSTOMER",
        "CUST NO. XCOORD. YCOORD. DEMAND READY TIME DUE DATE SERVICE TIME",
        "0 50 50 0 0 720 0",
    ]
    for node in range(1, stops + 1):
        x, y, opens = draw.randrange(100), draw.randrange(100), draw.randrange(75, 500)
        lines.append(f"{node} {x} {y} {node % 10 + 1} {opens} {opens + 60} 15")
    return "\n".join(lines).encode()


def zipped(files):
    with zipfile.ZipFile(packed := io.BytesIO(), "w", zipfile.ZIP_DEFLATED) as archive:
        for name, data in files.items():
            archive.writestr(name, data)
    return packed.getvalue()
