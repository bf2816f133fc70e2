"""Puts links to an identity provider on record."""
