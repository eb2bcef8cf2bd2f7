"""The kernels of `moead`. Start at `evolution`; `plans` and `state` hold the data."""
