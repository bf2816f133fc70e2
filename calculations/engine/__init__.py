"""Addresses, expressions, pages and their compilation. Holds no RBC rule and needs no Django."""
