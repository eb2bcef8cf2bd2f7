"""Links that open one run, read-only, to whoever holds them."""
