"""Links that open one run, comparison or experiment, read-only, to whoever holds them."""
