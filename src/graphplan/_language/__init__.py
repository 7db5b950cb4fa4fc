"""Wording: one catalogue per language, the markup of symbols, and numbers."""
