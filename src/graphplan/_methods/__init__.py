"""What courses teach more than once, written once on a worksheet."""
