"""What leaves the app as a file or a link: the workspace with its schema, and results as text."""
