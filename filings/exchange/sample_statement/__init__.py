"""Invented annual statements as PDFs, to try the import with and to test it."""

from typing import TYPE_CHECKING

from filings.exchange.on_demand import on_demand

if TYPE_CHECKING:
    from filings.exchange.sample_statement.contents.renumbering import ExtraLine
    from filings.exchange.sample_statement.invention import invented_figures
    from filings.exchange.sample_statement.printing.layouts import LAYOUTS
    from filings.exchange.sample_statement.statement import PARTS, draw_statement
else:
    # `sample` names the layouts in its help, even when it draws nothing.
    __getattr__ = on_demand(
        __name__,
        {
            "ExtraLine": "contents.renumbering",
            "invented_figures": "invention",
            "LAYOUTS": "printing.layouts",
            "PARTS": "statement",
            "draw_statement": "statement",
        },
    )

__all__ = ["LAYOUTS", "PARTS", "ExtraLine", "draw_statement", "invented_figures"]
