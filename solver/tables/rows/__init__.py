"""Which rows are used: hidden and cancelled rows, merged cells, failed formulas and ignored rows."""
