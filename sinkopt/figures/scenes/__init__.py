"""What each stage in the browser is sent. `types` declares it."""
