"""Prices measurements with AHSP unit rates. Money is exact."""
