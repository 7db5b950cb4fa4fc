"""Our own single-stroke lettering after GOST 2.304, type B."""
