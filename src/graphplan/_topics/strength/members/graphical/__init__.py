"""The route by sections and areas, as recorded steps. It never reads the stiffness method."""
