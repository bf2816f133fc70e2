"""Attribution, comparison and industry statistics. Needs no Django."""
