"""From text to words: literals, Sudachi's tokens, the lattice, and the lexicon's compounds."""
