"""The project model and the records that pass between design, take-off and pricing."""
