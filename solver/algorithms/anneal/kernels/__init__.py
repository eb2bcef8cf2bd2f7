"""The compiled inner loops of `anneal`. Start at `steps`; `state` holds the data.

`steps` tries the `moves`. These edit routes only through `links`, which notes each change in the `journal`
and keeps `timing` and `pricing` up to date. `plans` copies whole plans in and out.
"""
