"""Finds the templates that fit a sentence, and chooses among them."""
