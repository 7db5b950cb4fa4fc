"""From a file to a member and its `[design]`, with every error that can be found before solving."""
