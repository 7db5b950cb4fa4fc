"""Strength of materials."""
