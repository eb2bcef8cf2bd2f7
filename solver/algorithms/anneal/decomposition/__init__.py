"""Searches of smaller problems that are made from the plan.

`contraction` merges runs of stops, so that steps move whole clusters. `districts` and `regions` anneal some
of the routes apart from the others: districts to share one cooling among threads, and regions to make use
of a long budget.
"""
