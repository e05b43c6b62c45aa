"""Tries a project's entries: what can never apply, what applies to a manual, and what edit would mend a miss."""
