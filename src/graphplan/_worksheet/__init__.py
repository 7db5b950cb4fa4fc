"""The solution as data: moves with ruler and compasses, formulas, the words between them, and the check."""
