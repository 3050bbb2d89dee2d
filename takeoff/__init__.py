"""Measures a designed building. Quantities are net: the unit rates hold the waste."""
