"""Checks each member of a building, and picks what the planner left open."""
