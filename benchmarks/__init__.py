"""The commands behind the figures in docs/researcher. They run from a checkout and are not installed.

`engine` measures the solver, `site` measures the site, and `papers` repeats the papers' experiments.
The loose modules hold what these three share.
"""
