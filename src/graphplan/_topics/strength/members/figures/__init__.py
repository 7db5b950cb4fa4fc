"""A member's scheme, diagrams, polygons and tables, and their places on the sheets."""
