"""Looks over a finished translation, and says where a person should check it."""
