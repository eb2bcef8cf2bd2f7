"""The kernels of `savings` and `depot-tabu`.

`segments`, `state` and `joins` are the extended saving method, which routes the stops of one depot.
`territories`, `reduction` and `steps` are the tabu search over which depot serves each stop.
"""
