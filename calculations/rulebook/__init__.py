"""The rules: a module a page, factor files, editions and proposals. Needs no Django."""
