"""Protects signed filings and their history."""
