"""From phrases to a tree: the head of each phrase."""
