"""Reads the files that people bring: projects and price lists."""
