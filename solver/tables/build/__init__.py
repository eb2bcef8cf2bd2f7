"""The steps that turn sheets into an instance, in their order."""
