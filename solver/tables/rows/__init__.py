"""Which rows count: hidden and cancelled rows, merged cells and failed formulas."""
