"""Scores translations against references, and says what each entry of a project did."""
