"""One writer per format. They know primitives and no mechanics."""
