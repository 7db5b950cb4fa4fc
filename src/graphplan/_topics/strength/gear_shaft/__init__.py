"""`kind = "gear-shaft"`: a round shaft that is bent in two planes and twisted.

Another topic uses the shaft whole through three rooms:

- `working`: describe it as a `LoadedShaft` of steps on your own worksheet, and `work_statics` solves it there;
- `analytic`: describe it again as a `Body` of plain numbers, and `solved` gives the same results by name;
- `figures`: `drawings` gives its scheme and its diagrams.
"""
