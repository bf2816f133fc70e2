"""Invented company details and capital."""

from calculations.rulebook.samples.sampler import MILLION, Sampler


def fill(sampler: Sampler, ratio: int) -> None:
    _details(sampler)
    _capital(sampler, ratio)


def _details(sampler: Sampler) -> None:
    for line, entry in {
        "street": "1 Example Street (invented)",
        "city": "Example City",
        "contact_name": "Statutory Reporting Desk (invented)",
        "contact_phone": "555-0100",
        "contact_email": "rbc@example.com",
        "prepared": f"{sampler.year + 1}-02-20",
        "first_officer_title": "President",
        "second_officer_title": "Chief Financial Officer",
        "third_officer_title": "Secretary",
    }.items():
        sampler.set(f"LR001.{line}.entry", entry)


def _capital(sampler: Sampler, ratio: int) -> None:
    sampler.amounts(
        "LR033", "value", avr=90 * MILLION, apportioned=12 * MILLION, unapportioned=4 * MILLION
    )
    sampler.set("LR033.ex_dta.value", sampler.amount("LR033.tax_asset.value", 40 * MILLION))
    summary = sampler.calculate().summary
    control = summary["authorized_control_level"]
    capital = control * ratio // 100
    sampler.set("LR033.surplus.value", capital - summary["total_adjusted_capital"])
    for year, percent in (("first_prior", 96), ("third_prior", 88)):
        sampler.set(f"LR035.{year}_tac.amount", capital * percent // 100)
        sampler.set(f"LR035.{year}_acl.amount", control * percent // 100)
