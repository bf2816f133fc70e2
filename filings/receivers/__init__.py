"""What listens to signals. Importing a module connects its receivers."""

from filings.receivers import records, sign_ins, single_sign_on

__all__ = ["records", "sign_ins", "single_sign_on"]
