"""Experiments: runs of several algorithms on several instances with several seeds, and their statistics."""
