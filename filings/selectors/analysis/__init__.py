"""Explanations, scenarios, the drivers of a ratio, statistics and studies."""
