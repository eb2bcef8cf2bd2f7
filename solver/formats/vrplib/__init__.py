"""TSPLIB and VRPLIB: instances, tours and solutions."""
