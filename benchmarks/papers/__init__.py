"""The experiments of the five papers, one module per method.

Each module has `describe(parser)`, which adds its own flags, and `run(arguments)`, which prints its tables.
"""
