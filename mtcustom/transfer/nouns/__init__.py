"""Words noun phrases: compounds, quantities, modifiers and articles."""
