"""Real servers that tests start on loopback, and a client for the site."""
