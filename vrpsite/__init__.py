"""The web site and its workers. Private: the `routefront` command is the way in."""
