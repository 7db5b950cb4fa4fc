"""Primitives in millimetres of paper (x right, y up), symbols, lettering and label placement."""
