"""The building laid out: each member with its id and its coordinates in mm."""
