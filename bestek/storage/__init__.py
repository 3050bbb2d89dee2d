"""Keeps projects and price lists in a database."""
