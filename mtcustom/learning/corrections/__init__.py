"""From one corrected sentence to the entries that would make the correction."""
