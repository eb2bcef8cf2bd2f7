"""The kernels of `two-phase`: `greedy` builds routes and `reduction` empties them."""
