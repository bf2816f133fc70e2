"""Turns a file into the entries that it asks for. Nothing here needs a database."""
