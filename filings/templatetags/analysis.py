"""What the analysis pages, and the cell's side panel, ask of their templates."""

from django import template

from filings.selectors.explanations import explanation_of

register = template.Library()

register.simple_tag(explanation_of)

_EVIDENCE = {
    "naic": ("good", "NAIC document"),
    "secondary": ("", "Secondary source"),
    "unconfirmed": ("caution", "Unconfirmed"),
}


@register.inclusion_tag("analysis/_evidence.html")
def evidence_mark(evidence: str) -> dict[str, str]:
    tone, words = _EVIDENCE[evidence]
    return {"tone": tone, "words": words}
