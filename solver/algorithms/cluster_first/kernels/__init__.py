"""The kernels of `cluster-first`: three searches for one vehicle's `tour`, and `transfers` between tours."""
