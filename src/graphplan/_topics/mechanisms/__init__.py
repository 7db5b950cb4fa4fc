"""Theory of machines and mechanisms."""
