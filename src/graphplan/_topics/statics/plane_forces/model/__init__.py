"""Bodies with their supports and loads, as plain data and geometry."""
