"""Invented states, companies and accounts, made only when asked for."""

from filings.demo.accounts import DemoClash, create_demo

__all__ = ["DemoClash", "create_demo"]
