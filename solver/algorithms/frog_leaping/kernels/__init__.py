"""The kernels of `frog-leaping`. They assume symmetric distances.

`leaps` and `keys` are the shuffled frog leaping, and `extremal` is the extremal optimisation. Both improve
their plans with the local search in `descent`.
"""
