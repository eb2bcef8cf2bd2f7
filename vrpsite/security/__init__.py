"""What guards every request: access, ownership, the content policy and the upload limit."""
