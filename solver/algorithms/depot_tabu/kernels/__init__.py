"""The kernels of `savings` and `depot-tabu`.

`segments`, `routes` and `joins` are the extended savings method, which routes the stops of one depot.
`territories`, `reduction` and `steps` are the tabu search over which depot serves each stop.
"""
