"""Where the two routes meet: each result by both, and what is said of them."""
