"""From a file to a `Structure`."""
