"""Laws such as x(t): read as people type them, differentiated exactly, and never run as code."""
