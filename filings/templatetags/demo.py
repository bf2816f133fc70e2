"""What administrators are told of the demo's accounts."""

from django import template

from filings.demo.separation import exposure

register = template.Library()
register.simple_tag(exposure, name="demo_exposure")
