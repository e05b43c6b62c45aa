"""What every stage needs: text, files, tables, archives, XML, weights and errors."""
