"""A plan for people: a summary and one sheet per driver, to print or as a workbook."""
