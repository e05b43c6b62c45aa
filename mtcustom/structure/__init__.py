"""What a sentence says, with no English: its model, and the tree rules that shape it."""
