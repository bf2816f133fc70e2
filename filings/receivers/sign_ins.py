"""Puts sign-ins, passwords and second factors on record."""
