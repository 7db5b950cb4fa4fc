"""How teachers lay out a table of variants: what its headings say, and where its parts are."""
