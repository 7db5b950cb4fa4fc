"""The solution as it is taught. It reads no analytic result: a contact's state and a sought position are its own."""
