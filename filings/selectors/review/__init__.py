"""Reads for signing and reviewing."""
