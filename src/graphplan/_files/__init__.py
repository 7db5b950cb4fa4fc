"""Reading users' files: encodings, quantities, expressions, and errors with their place."""
