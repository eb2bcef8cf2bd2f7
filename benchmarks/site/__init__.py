"""Measurements of the site. Each command starts a site of its own on loopback, in a temporary folder."""
