"""The compiled inner loops of `anneal`. Start at `steps`; `state` holds the data.

`steps` tries the `moves`. These edit routes only through `links`, which notes each change in the `journal`.
They judge a route only through `evaluation`, behind which stand a `plain` evaluation and a `general` one.
`plans` copies whole plans in and out.
"""
