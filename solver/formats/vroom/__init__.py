"""VROOM's JSON problems."""
