"""The HTTP API. See docs/reference/api.md."""
