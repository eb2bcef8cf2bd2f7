"""The moves that change a plan: ruin and recreate, exchanges, and changes of vehicle."""
