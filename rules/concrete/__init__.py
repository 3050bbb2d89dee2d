"""The formulas and rules of SNI 2847, which know nothing of buildings."""
