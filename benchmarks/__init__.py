"""Measurements of the product. Each module is a command, and docs/benchmarks.md has the figures."""
