"""Stability checks, utilisations and settlement."""
