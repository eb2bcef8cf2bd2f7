"""Starting and ending the processes of `routefront serve` and `routefront worker`."""
