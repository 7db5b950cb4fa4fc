"""The solution as it is taught: force polygons, and then equations of projections."""
