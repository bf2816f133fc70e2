"""The factors that a new scenario or study may suppose. Those already stored are not judged."""

from collections.abc import Mapping
from decimal import Decimal

from calculations import Fault, InputError
from calculations.analysis.what_if import read_factors
from calculations.engine.factors import FactorValue


def read_supposed_factors(given: object, known: Mapping[str, FactorValue]) -> dict[str, Decimal]:
    """Refuses a minus sign that would turn a charge into a credit."""
    numbers = read_factors({} if given is None else given, known)
    faults = [
        Fault(name, f"This factor is {known[name].value:f}, and cannot be negative.")
        for name, number in numbers.items()
        if number < 0 <= known[name].value and "correlation" not in name.split(".")
    ]
    if faults:
        raise InputError(faults)
    return numbers
