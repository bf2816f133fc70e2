"""Reads an RBC report that any software made, and matches its figures to our cells."""
