"""What each column means: guesses, and questions about the columns that are left."""
