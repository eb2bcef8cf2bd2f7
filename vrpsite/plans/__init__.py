"""Plans that users upload, and the JSON in which any plan is sent to a page."""
