"""How much floating-point error is forgiven when a figure is compared with its limit."""

# Relative, as coordinates may be of any scale. It forgives floating-point error and nothing more.
TOLERANCE = 1e-10
# A proof must pass a limit by this factor, so that it never rules out a plan that the verifier would accept.
MARGIN = 1 + 10 * TOLERANCE


def exceeds(value: float, limit: float) -> bool:
    return value > limit * (1 + TOLERANCE)
