"""The analytic route: closed vector loops and Newton-Euler equations, over arrays of positions."""
