"""The HTTP API. See docs/api.md."""
