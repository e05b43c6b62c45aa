"""Kana and stenotype strokes to ordinary Japanese."""
