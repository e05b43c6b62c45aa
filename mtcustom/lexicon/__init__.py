"""Layered word look-up: the glossary, then the built-in lexicon, then JMdict."""
