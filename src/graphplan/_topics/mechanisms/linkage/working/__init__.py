"""A linkage's solution, written down once for the note and the lecture alike.

The constructions are made first, since the sheets, the numbered positions and the film need nothing more. What is
written here are the sentences and formulas that go with their steps.
"""
