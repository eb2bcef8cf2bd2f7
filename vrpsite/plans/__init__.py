"""Plans that people bring."""
