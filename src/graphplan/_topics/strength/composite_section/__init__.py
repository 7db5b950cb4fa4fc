"""`kind = "composite-section"`: the properties of a built-up section. Its model is the shared `Layout`."""
