"""Standard machine parts and a handbook's factors, as data. Choosing among them is left to each route."""
