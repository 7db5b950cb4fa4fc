"""The same results from matrices, with nothing written out or drawn.

It has its own centroids, resultants and vector products, and finds the state of each contact by itself.
"""
