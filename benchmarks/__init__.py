"""Measurements of the product. Each module is a command: see docs/researcher/benchmarks.md."""
