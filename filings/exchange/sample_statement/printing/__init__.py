"""How a statement is put on paper. Knows no schedule."""
