"""Streaming runs from the database to browsers."""
