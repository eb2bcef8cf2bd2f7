"""Text on its way in and out: lines, numbers, names and wording. Formats, tables and checks share it."""
