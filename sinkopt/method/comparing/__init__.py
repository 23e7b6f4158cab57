"""The searches set against each other, against the usual shortcuts, and against themselves at every ν."""
