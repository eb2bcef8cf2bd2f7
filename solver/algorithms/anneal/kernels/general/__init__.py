"""The general evaluation, which obeys every rule in any combination. Start at `summary`.

A changed route is laid out in an array of waypoints, and gets its loads and times from a few passes over that
array. `insertion` then scans the waypoints with quick tests, and `trial` prices exactly what passes them.
"""
