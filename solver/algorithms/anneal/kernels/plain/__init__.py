"""The plain evaluation, for routes whose loads only fall and whose stops have one window each."""
