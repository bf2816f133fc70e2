"""The health and property and casualty formulas, from their entered risk totals on."""
