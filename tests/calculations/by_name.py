"""States a filing by lasting names, which hold in every edition."""

from calculations import Filing, get_rulebook


def filing_of(entries, edition="life-2025", rulebook=None):
    """A bare name is a statement figure on CONTROL, and a key with colons is an address."""
    rulebook = rulebook or get_rulebook(edition)

    def address(key):
        if ":" in key:
            return key
        return rulebook.address_of(key if "." in key else f"CONTROL.{key}.statement")

    return Filing(rulebook).changed({address(key): value for key, value in entries.items()})
