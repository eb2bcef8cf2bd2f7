"""Turn files and pasted text into sheets of cells, and find each sheet's header and data rows."""
