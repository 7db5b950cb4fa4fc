"""The scheme, the free bodies, the polygons and the diagrams."""
