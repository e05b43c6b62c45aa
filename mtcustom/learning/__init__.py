"""Learning from sentence pairs: word alignment, and the terms that it finds."""
