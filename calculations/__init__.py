"""The NAIC Risk-Based Capital formula. Importing this needs no Django settings and no database.

filing = calculations.load(document)
filing.calculate().as_dict()
"""

from calculations.document import load
from calculations.engine.errors import Fault, InputError
from calculations.engine.filing import Filing
from calculations.engine.result import Result
from calculations.rulebook.catalog import get_rulebook

__all__ = ["Fault", "Filing", "InputError", "Result", "get_rulebook", "load"]
