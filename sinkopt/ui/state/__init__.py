"""What the server holds for one visitor, and how that is kept in step with the browser."""
