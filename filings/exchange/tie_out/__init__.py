"""Ties a filing to the annual statement that its cells cite."""

from filings.exchange.tie_out.outcome import Kind, Tie, TieOut
from filings.exchange.tie_out.tying import can_be_tied, tie_out

__all__ = ["Kind", "Tie", "TieOut", "can_be_tied", "tie_out"]
