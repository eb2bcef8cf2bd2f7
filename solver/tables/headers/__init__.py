"""What headers and other words in a table mean, in several languages."""
