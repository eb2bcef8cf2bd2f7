"""Other solvers, each on one thread with its default settings. `pip install '.[peers]'` brings them.

Each module has `applies(problem)`, and `solve(problem, seconds, seed)`, which gives `Routes`.
"""

PEERS = {"PyVRP": "with_pyvrp", "HGS-CVRP": "with_hgs", "VROOM": "with_vroom", "OR-Tools": "with_ortools"}
