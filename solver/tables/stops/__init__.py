"""Tables of stops and depots to one list of places."""
