"""A planetary or differential stage of bevel wheels."""
