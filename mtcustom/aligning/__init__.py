"""Finds the sentence pairs in a document and its translation."""
