"""Uploaded files, and the holdings read from them."""
