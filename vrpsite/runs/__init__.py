"""Runs: starting, executing, watching and downloading them."""
