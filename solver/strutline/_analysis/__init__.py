"""The staged finite element analysis. Modules that use `_compiled` are slow to load."""
