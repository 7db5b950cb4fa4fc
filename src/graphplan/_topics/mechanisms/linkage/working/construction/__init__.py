"""The graphical route: every result is measured on a construction. Nothing here imports `analytic`."""
