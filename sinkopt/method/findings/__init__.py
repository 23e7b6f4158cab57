"""What has been worked out for one objective, and is shared by every search on it."""
