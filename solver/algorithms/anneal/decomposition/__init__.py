"""Searches of smaller problems that are made from the plan."""
