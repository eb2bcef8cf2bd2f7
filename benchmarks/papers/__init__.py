"""The experiments of the five papers, one module a method. Each has `describe` and `run`."""
