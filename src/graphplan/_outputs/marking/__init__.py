"""Hand-drawn results against the exact construction. A topic supplies a `MarkScheme` from its module `hand`."""
