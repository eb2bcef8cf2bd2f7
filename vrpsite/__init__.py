"""The web site and its workers. docs/contributor/site.md explains how they work.

Nothing in this package is public. It is used through the `routefront` command.
"""
