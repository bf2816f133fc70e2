"""Invented states, companies and accounts, made only when asked for."""

from filings.demo.accounts import create_demo
from filings.demo.separation import DemoClash, retire_demo

__all__ = ["DemoClash", "create_demo", "retire_demo"]
