"""Frames, title blocks, the choice of scales, and layout."""
