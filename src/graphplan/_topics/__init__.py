"""One package per subject. See docs/design.md for what a topic provides."""
