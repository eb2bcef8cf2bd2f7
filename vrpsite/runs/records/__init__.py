"""What a run keeps of its search: its front, its history and its routes' keys. Does not import Django."""
