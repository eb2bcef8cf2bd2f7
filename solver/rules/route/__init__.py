"""What the rules and the verifier both work out about one route, such as its loads and its schedule."""
