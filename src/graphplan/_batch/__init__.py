"""One problem over a table of variants, or over a class's hand files."""
