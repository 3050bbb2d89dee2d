"""Linear analysis of the frame."""
