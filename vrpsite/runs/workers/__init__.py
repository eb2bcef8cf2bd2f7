"""Executing runs. Every run has a solver process of its own, which a worker thread supervises."""
