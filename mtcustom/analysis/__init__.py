"""Japanese analysis: the word lattice, phrases and their dependencies."""
