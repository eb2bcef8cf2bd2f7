"""Files and pasted text to sheets of cells, and where a sheet's header is."""
