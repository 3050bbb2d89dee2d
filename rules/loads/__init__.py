"""Gravity loads to SNI 1727, the earthquake to SNI 1726, and their combinations."""
