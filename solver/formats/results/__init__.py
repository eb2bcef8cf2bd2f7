"""A result for programs: as JSON, as GeoJSON and as a table of visits."""
