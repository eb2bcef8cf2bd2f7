"""Keeping the site running: databases, limits, subprocesses, periodic jobs and outages."""
