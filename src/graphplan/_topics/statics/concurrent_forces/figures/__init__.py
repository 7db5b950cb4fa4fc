"""The scheme and the free bodies, in a plane and in space."""
