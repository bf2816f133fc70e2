"""The engine beside two spreadsheets, on one filing: `python -m benchmarks.recalculation`.

Each is timed with the filing already loaded, except LibreOffice, whose conversion also starts
the program and reads and writes the file.
"""

import shutil
import subprocess
import tempfile
from pathlib import Path
from statistics import median

import ironcalc

from benchmarks.exports import seconds
from benchmarks.report import Figure, report
from calculations import load
from calculations.engine.cells import Location
from calculations.rulebook.samples import sample_document
from filings.exchange.exports import render
from filings.exchange.report import Report
from filings.exchange.workbook.layout import Layout

ROUNDS, RUNS = 5, 10


def libreoffice_seconds(program: str, path: Path) -> float:
    profile = f"-env:UserInstallation={(path.parent / 'profile').as_uri()}"
    command = [program, profile, "--headless", "--convert-to", "xlsx", "--outdir", "out", path.name]

    def convert() -> None:
        subprocess.run(command, cwd=path.parent, check=True, capture_output=True)

    convert()  # the first run makes the profile
    return seconds(convert, 3)


def compare(path: Path) -> list[Figure]:
    filing = load(sample_document("life-2025"))
    path.write_bytes(render("xlsx", filing))
    model = ironcalc.load_from_xlsx(str(path))
    # In turns, so that both meet the same load on the machine.
    rounds = [
        (seconds(filing.calculate, RUNS), seconds(model.evaluate, RUNS)) for _ in range(ROUNDS)
    ]
    ours, theirs = (median(times) for times in zip(*rounds, strict=True))

    drawn = Report.calculated(filing)
    _, control = drawn.headlines["authorized_control_level"]
    reached = model.get_cell_value_by_ref(
        Layout(drawn).reference(Location(control)).replace("'", "")
    )
    if reached != drawn.summary["authorized_control_level"]:
        raise SystemExit(f"IronCalc reached another Authorized Control Level: {reached}.")

    figures = [
        Figure("Recalculating a full sample filing", f"{ours * 1000:.1f} ms"),
        Figure(
            "IronCalc evaluating its workbook",
            f"{theirs * 1000:.1f} ms, {theirs / ours:.1f} times ours",
            "2 times ours; aim 4",
            theirs >= 2 * ours,
        ),
    ]
    work, target = "LibreOffice converting its workbook", "100 times ours"
    if program := shutil.which("soffice"):
        office = libreoffice_seconds(program, path)
        measured = f"{office:.1f} s, {office / ours:,.0f} times ours"
        return [*figures, Figure(work, measured, target, office >= 100 * ours)]
    return [*figures, Figure(work, "not run: soffice is not on PATH", target)]


def main() -> None:
    with tempfile.TemporaryDirectory() as folder:
        report(compare(Path(folder) / "sample.xlsx"))


if __name__ == "__main__":
    main()
