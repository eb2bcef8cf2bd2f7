"""How a parser of cells refuses a cell."""


class BadCellError(Exception):
    """Its message continues a sentence that begins with the column and the cell: `"Weight" is "lots", `."""
