"""At 390 px a wide table scrolls inside its card, and the page itself never does."""

import pytest

OVERFLOW = "document.documentElement.scrollWidth - document.documentElement.clientWidth"
LABELS_COLLIDE = """() => [...document.querySelectorAll(".column-chart span")].some((label) => {
  const words = document.createRange();
  words.selectNodeContents(label);
  return words.getBoundingClientRect().width > label.parentElement.offsetWidth + 1;
})"""


@pytest.mark.parametrize(
    ("account", "paths"),
    [
        ("newcomer", ["/", "/people/", "/accounts/sign-ins/", "/accounts/tokens/"]),
        ("analyst", ["/", "/studies/", "/statistics/"]),
    ],
)
def test_pages_fit_a_phone(sign_in, account, paths):
    tab = sign_in(account)
    tab.set_viewport_size({"width": 390, "height": 800})
    for path in paths:
        assert tab.goto(path).ok
        assert (path, tab.evaluate(OVERFLOW), tab.evaluate(LABELS_COLLIDE)) == (path, 0, False)
