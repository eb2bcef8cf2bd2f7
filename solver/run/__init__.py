"""A run from end to end: solving, the best plan so far, and the cores that it takes."""
