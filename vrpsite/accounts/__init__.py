"""Users, signing in and API tokens. On a laptop, every request belongs to the first account."""
