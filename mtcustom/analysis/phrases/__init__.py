"""From words to phrases: content words with the function words that follow them."""
