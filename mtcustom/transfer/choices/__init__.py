"""What the Japanese leaves open: learned tables, usual answers and the user's preferences."""
