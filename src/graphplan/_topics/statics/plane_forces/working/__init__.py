"""The solution as it is taught. It is told the state of each contact, and reads no analytic result."""
