"""Runs of one instance, side by side."""
