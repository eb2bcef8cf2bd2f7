"""What the site sends about a run: its page, its JSON documents and its downloads."""
