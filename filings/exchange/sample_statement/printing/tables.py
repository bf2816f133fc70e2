"""Sets a table's headings and rows."""

from itertools import accumulate, groupby

from filings.exchange.sample_statement.printing.blocks import CAPTION, LINE, Column, Row, Table
from filings.exchange.sample_statement.printing.ink import Ink, ems, wrap
from filings.exchange.sample_statement.printing.layouts import Layout

_PAD = 0.35  # ems between a cell's edge and its words
_HANG = 0.9  # ems by which a caption's later lines are indented
_LEAST_AMOUNT = 5.2


class TableSetter:
    def __init__(self, table: Table, layout: Layout, left: float, right: float) -> None:
        self.table, self.layout, self.left, self.right = table, layout, left, right
        self.is_grid = layout.is_ruled and table.style == "grid"
        needs = self._needs()
        self.size = round(min(layout.size, (right - left) / sum(needs)), 2)
        self.step = self.size * layout.leading
        spare = (right - left) / self.size - sum(needs)
        amounts = sum(column.kind == "amount" for column in table.columns)
        wider = min(spare * layout.spare_to_figures / max(amounts, 1), 5)
        widths = [
            need + {CAPTION: spare - wider * amounts}.get(c.key, wider * (c.kind == "amount"))
            for c, need in zip(table.columns, needs, strict=True)
        ]
        edges = list(accumulate((width * self.size for width in widths), initial=left))
        self.spans = {c.key: (edges[i], edges[i + 1]) for i, c in enumerate(table.columns)}
        self.cells = [c for c in table.columns if c.key not in (LINE, CAPTION)]
        self._first_line = next((r for r in table.rows if r.kind == "line"), None)

    def _needs(self) -> list[float]:
        """Each column's least width in ems. All amount columns are as wide as the widest."""
        font, needs = self.layout.font, []
        for column in self.table.columns:
            cells = [row.cells.get(column.key, "") for row in self.table.rows]
            if column.key == LINE:
                cells = [row.number for row in self.table.rows]
            words = [
                *column.heading.split(),
                *(f"{c:,}" if isinstance(c, int) else c for c in cells),
            ]
            longest = sorted(words, key=len)[-4:]
            needs.append(max((ems(word, font) for word in longest), default=0) + 3 * _PAD)
            if column.kind == "ratio":
                needs[-1] += 1.5
        pairs = list(zip(self.table.columns, needs, strict=True))
        amount = max([_LEAST_AMOUNT, *(need for c, need in pairs if c.kind == "amount")])
        amount += 0.3 if self.table.style == "grid" else 1.4
        return [
            self.table.caption_ems if c.key == CAPTION else amount if c.kind == "amount" else need
            for c, need in pairs
        ]

    def _write(self, ink: Ink, x: float, y: float, words: str, align: float = 0) -> None:
        ink.write(x, y - 0.28 * self.step, words, self.layout.font, self.size, align)

    def _wrapped(self, words: str, left: float, right: float) -> list[str]:
        return wrap(words, self.layout.font, (right - left) / self.size - 2 * _PAD) if words else []

    def headings(self, ink: Ink, top: float) -> float:
        """Returns where they end."""
        if self.table.style == "questions":
            return top
        groups = []
        for group, members in groupby(self.table.columns, lambda column: column.group):
            spans = [self.spans[column.key] for column in members]
            left, right = spans[0][0], spans[-1][1]
            groups.append((self._wrapped(group, left, right), left, right))
        under_groups = top + self.step * max(len(lines) for lines, _, _ in groups)
        for lines, left, right in groups:
            self._stack(ink, lines, (left + right) / 2, under_groups)
            if lines and self.layout.is_ruled:
                inset = 0 if self.is_grid else 2
                ink.rules.append((left + inset, under_groups, right - inset, under_groups))
            if self.is_grid:
                ink.rules.append((left, top, left, under_groups))
        headings = {c: self._wrapped(c.heading, *self.spans[c.key]) for c in self.table.columns}
        depth = max(len(lines) + bool(c.number) for c, lines in headings.items())
        bottom = under_groups + depth * self.step + 1
        for column, lines in headings.items():
            left, right = self.spans[column.key]
            level = top if self.is_grid and not column.group else under_groups
            self._write(ink, (left + right) / 2, level + self.step, column.number, 0.5)
            self._stack(ink, lines, (left + right) / 2, bottom)
            if self.is_grid and self._has_left_rule(column):
                ink.rules.append((left, level, left, bottom))
        if self.layout.is_ruled:
            ink.rules.append((self.left, bottom, self.right, bottom))
        if self.is_grid:
            ink.rules += [(self.left, top, self.right, top), (self.right, top, self.right, bottom)]
        return bottom + (0 if self.is_grid else 2)

    def _stack(self, ink: Ink, lines: list[str], middle: float, bottom: float) -> None:
        for position, line in enumerate(lines, 1 - len(lines)):
            self._write(ink, middle, bottom + position * self.step, line, 0.5)

    def _has_left_rule(self, column: Column) -> bool:
        before = self.table.columns[self.table.columns.index(column) - 1]
        return column.key != CAPTION or before.key != LINE

    def _caption_span(self, row: Row) -> tuple[float, float]:
        if row.kind == "subtotal":
            return self.left, next(self.spans[c.key][0] for c in self.cells if c.kind == "amount")
        left, right = self.spans[CAPTION]
        return left + row.indent * self.size, right

    def caption_lines(self, row: Row) -> list[str]:
        left, right = self._caption_span(row)
        words = f"{row.number} {row.caption}" if row.kind == "subtotal" else row.caption
        return self._wrapped(words, left + _HANG * self.size, right) or [""]

    def row(self, ink: Ink, row: Row, lines: list[str], top: float) -> float:
        """Returns where it ends."""
        bottom, pad = top + len(lines) * self.step, _PAD * self.size
        left, right = self._caption_span(row)
        self._write(ink, self.left + pad, top + self.step, row.lead)
        if LINE in self.spans:
            x = self.spans[LINE][0] + row.indent * self.size + pad
            self._write(ink, x, top + self.step, row.number)
        for position, line in enumerate(lines, 1):
            y = top + position * self.step
            if row.kind == "section" and self.is_grid:
                self._write(ink, (left + right) / 2, y, line, 0.5)
            elif row.kind == "section":
                ink.write(left + pad, y - 0.28 * self.step, line, self.layout.bold, self.size)
            else:
                x = left + pad + (_HANG * self.size if position > 1 else 0)
                self._write(ink, x, y, line)
                if position == len(lines) and row.kind == "line":
                    self._leader(ink, x + ems(line, self.layout.font) * self.size + 1, right - 1, y)
        if row.kind not in ("label", "section"):
            for column in self.cells:
                self._cell(ink, row, column, bottom if self.layout.is_ruled else top + self.step)
        self._rule(ink, row, top, bottom)
        return bottom

    def _cell(self, ink: Ink, row: Row, column: Column, y: float) -> None:
        (left, right), pad = self.spans[column.key], _PAD * self.size
        value = row.cells.get(column.key, "")
        if value == "" and column.kind == "amount" and not self.layout.is_ruled:
            value = "0" if row.kind != "line" or self.table.style == "questions" else "-"
        words = self.layout.amount(value) if isinstance(value, int) else value
        if column.kind == "text":
            self._write(ink, left + pad, y, words)
            return
        has_sign = self.table.style == "questions" or (
            self.table.style == "note" and (row.kind == "total" or row is self._first_line)
        )
        if has_sign and column.kind == "amount" and not words[:1].isalpha():
            self._write(ink, left + pad, y, "$")
            left += pad + 0.6 * self.size
        width = ems(words, self.layout.font) * self.size
        start = right - pad - width + (0.3 * self.size if words.endswith(")") else 0)
        if words == "XXX":
            start = (left + right - width) / 2
        if row.kind == "line":
            self._leader(ink, left + 1, start, y)
        self._write(ink, start, y, words)
        if row.kind == "line" and words == "XXX":
            self._leader(ink, start + width, right - 1, y)

    def _leader(self, ink: Ink, left: float, right: float, y: float) -> None:
        if self.layout.is_ruled:
            dot = ems(".", self.layout.font) * self.size
            count = int((right - left) / dot)
            self._write(ink, right - count * dot, y, "." * count)

    def _rule(self, ink: Ink, row: Row, top: float, bottom: float) -> None:
        if self.layout.is_ruled and row.kind in ("total", "subtotal"):
            left = self.left if row.kind == "subtotal" else self.spans[CAPTION][1]
            ink.rules += [(left, y, self.right, y) for y in (top, bottom)]
        if self.is_grid:
            edges = [left for left, _ in self.spans.values()]
            if LINE in self.spans and self.spans[LINE][1] == self.spans[CAPTION][0]:
                edges.remove(self.spans[CAPTION][0])
            if row.kind == "subtotal":
                edges = [self.left, *(x for x in edges if x >= self._caption_span(row)[1])]
            ink.rules += [(x, top, x, bottom) for x in (*edges, self.right)]

    def close(self, ink: Ink, first_mark: int, bottom: float) -> None:
        """Finish the part of the table that is on this page."""
        if self.is_grid:
            ink.rules.append((self.left, bottom, self.right, bottom))
        if not self.layout.is_ruled:
            edges = [left for left, _ in self.spans.values()]
            ink.marks[first_mark:] = sorted(
                ink.marks[first_mark:], key=lambda mark: sum(mark.x >= edge for edge in edges)
            )
