"""The same results from matrices, with nothing written out or drawn."""
