"""From the tables of a problem file to the model."""
