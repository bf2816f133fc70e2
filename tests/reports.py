"""Reports as other software might give them, made from a calculated filing."""

import csv
import io


def report_rows(result, captions=True):
    """A row of page, line, column and value for each cell that holds anything."""
    rows = []
    for address, value in result.cells.items():
        if value is not None:
            page, line, column = address.split(":")
            shown = {True: "Yes", False: "No"}[value] if isinstance(value, bool) else str(value)
            row = {"page": page, "line": line, "column": column, "value": shown}
            if captions:
                row["caption"] = result.rulebook.locate(address).cell.line.plain_caption
            rows.append(row)
    return rows


def as_csv(rows):
    text = io.StringIO()
    writer = csv.DictWriter(text, rows[0])
    writer.writeheader()
    writer.writerows(rows)
    return text.getvalue().encode()
