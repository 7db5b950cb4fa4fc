"""`kind = "planetary-teeth"`."""
