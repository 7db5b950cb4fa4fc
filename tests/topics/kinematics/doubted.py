"""The warnings that reading a problem gives."""

from random_problems import loaded


def doubts(text):
    """By their keys in the catalogue."""
    return [key for _, key in loaded(text)._settings.table.entry.source.doubts]
