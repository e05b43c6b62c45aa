"""Lists the terms of a manual, as the start of a glossary."""
