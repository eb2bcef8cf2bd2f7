"""Read the tables of stops and depots as one list of places."""
