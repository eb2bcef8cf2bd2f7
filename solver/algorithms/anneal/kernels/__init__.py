"""The kernels of `anneal`. Start at `steps`; `state` holds the data."""
