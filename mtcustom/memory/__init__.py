"""Approved sentences: reading them, finding them, and fitting them to a new source."""
