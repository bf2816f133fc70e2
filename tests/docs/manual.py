import re

from tests.site import ROOT


def examples(page, language):
    """The fenced blocks of one language on a page of the manual, in order."""
    text = (ROOT / page).read_text()
    return re.findall(rf"^```{language}\n(.*?)^```", text, re.DOTALL | re.MULTILINE)
