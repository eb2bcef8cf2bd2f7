"""Road distances and shapes, from an OSRM server."""
