"""What each column means, questions about the columns that remain, and reading a column of numbers."""
