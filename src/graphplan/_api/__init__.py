"""The public names. `graphplan/__init__.py` lists them, and imports each module when it is first needed."""
