"""The explanatory note, whatever its topic: formulas, the document, and its pages."""
