"""What a sheet and a column can be: roles, fields, units and encodings."""
