"""Loads, analysis and design to SNI. Mechanics are in N, mm and MPa."""
