"""From a file to a `System`."""
