"""Spreadsheets on their way to becoming an instance."""
