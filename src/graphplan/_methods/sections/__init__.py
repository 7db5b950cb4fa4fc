"""The method of parts: centroid, second moments and moduli of a section, with their figures."""
