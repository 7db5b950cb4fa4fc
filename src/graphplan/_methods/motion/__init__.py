"""What the kinds with laws of time share: reading a law, the rules of calculus, instants, and vectors to scale."""
