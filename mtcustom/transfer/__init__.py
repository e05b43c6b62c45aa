"""Transfer: Japanese trees in, an English tree out, by templates, rules and the lexicon."""
