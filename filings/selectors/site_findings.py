"""Warnings that compare a draft with another filing, which its later readers may not see."""

from typing import NamedTuple

NOT_SIGNED = "Regulators will not see this warning."


class SiteFinding(NamedTuple):
    code: str
    address: str
    to_company: str
    # What is signed. It holds no figure of the other filing, and is empty if that is a draft.
    for_record: str = ""

    def worded(self, message: str) -> dict[str, str]:
        return {
            "code": self.code,
            "severity": "warning",
            "address": self.address,
            "message": message,
        }

    def as_shown(self) -> dict[str, str]:
        return self.worded(
            self.to_company if self.for_record else f"{self.to_company} {NOT_SIGNED}"
        )
