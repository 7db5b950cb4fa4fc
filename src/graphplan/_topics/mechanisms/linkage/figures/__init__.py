"""Drawings of the recorded constructions."""
