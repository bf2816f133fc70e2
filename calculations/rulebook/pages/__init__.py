"""The pages of the blank, a module a page."""
