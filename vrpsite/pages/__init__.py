"""The pages that bring several apps together: the home page, an instance's page and the status page."""
