"""Uploaded instances, and the rules that they are solved under."""
