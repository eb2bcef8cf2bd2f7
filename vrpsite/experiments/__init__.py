"""Instances by algorithms by seeds, with their statistics."""
