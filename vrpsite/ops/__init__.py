"""Keeping the site running: databases, subprocesses, periodic jobs and outages."""
