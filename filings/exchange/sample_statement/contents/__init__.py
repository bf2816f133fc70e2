"""What a statement says, sheet by sheet."""
