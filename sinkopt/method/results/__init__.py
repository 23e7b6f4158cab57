"""What a search returns: the result, its steps and its verdict, and the same as text and as a table."""
