"""Read fleet tables, and vehicles entered by hand, as vehicle types."""
