"""Documents: their lines and sentences, and the way back to a translated document."""
