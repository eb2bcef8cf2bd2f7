"""The search for a Pareto front of cost against balance. Start at `explore`."""
