"""Drafts: uploaded tables that the user checks and fixes until they make an instance.

A `Draft` stores the files and a `Recipe` of the user's choices. Every view reads the files again under that
recipe (`draft_tables`), and each control of the page changes the recipe with one POST (`changes`).
"""
