"""Reads a printed report by its layout. All of this runs in the bounded process.

A `Sheet` is one page of the PDF, and a page is one of the blank, which may fill several sheets.
Distances are in multiples of the type's size, unless they are called points.
"""
