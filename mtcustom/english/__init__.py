"""The English tree, and its realization as text: inflection, agreement, order and punctuation."""
