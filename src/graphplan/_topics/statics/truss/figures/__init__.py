"""The scheme, the fields, the diagram and the sections."""
