"""Fleet tables to vehicle types."""
