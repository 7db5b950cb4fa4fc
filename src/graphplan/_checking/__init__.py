"""Graphical values against analytic ones."""
