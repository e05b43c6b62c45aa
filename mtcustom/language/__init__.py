"""The files that users write: templates, rules, glossaries and parameters, with their diagnostics."""
