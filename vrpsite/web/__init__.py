"""What the pages of all apps share: assets, downloads, lists, wording and error pages."""
