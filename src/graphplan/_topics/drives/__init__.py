"""Machine elements and drives."""
