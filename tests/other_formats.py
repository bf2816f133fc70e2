"""Invented rows in the formats of other programs. A cell is text, a number or ERROR."""

import io
import struct
import zipfile

ERROR = object()
_RELATIONS = "http://schemas.openxmlformats.org/officeDocument/2006/relationships"


def zipped(parts):
    buffer = io.BytesIO()
    with zipfile.ZipFile(buffer, "w", zipfile.ZIP_DEFLATED) as archive:
        for name, content in parts.items():
            archive.writestr(name, content)
    return buffer.getvalue()


def unzipped(data):
    with zipfile.ZipFile(io.BytesIO(data)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def _joined(rows, hidden, row_form, hiding, cell):
    return "".join(
        row_form.format(hiding * (number == hidden), "".join(map(cell, row)))
        for number, row in enumerate(rows, start=1)
    )


def html(rows, hidden=0):
    def cell(value):
        return f"<td>{'#REF!' if value is ERROR else value}"

    body = _joined(rows, hidden, "<tr{}>{}", ' style="display: none"', cell)
    return f"<html><style>td {{}}</style><body><table>{body}</table></body></html>".encode()


def xml_2003(rows, hidden=0):
    def cell(value):
        kind = "Error" if value is ERROR else "String" if isinstance(value, str) else "Number"
        return f'<Cell><Data ss:Type="{kind}">{"#REF!" if value is ERROR else value}</Data></Cell>'

    body = _joined(rows, hidden, "<Row{}>{}</Row>", ' ss:Hidden="1"', cell)
    space = "urn:schemas-microsoft-com:office:spreadsheet"
    return (
        f'<?xml version="1.0"?><Workbook xmlns="{space}" xmlns:ss="{space}">'
        f'<Worksheet ss:Name="Rows"><Table>{body}</Table></Worksheet></Workbook>'
    ).encode()


def ods(rows, hidden=0):
    def cell(value):
        if value is ERROR:
            kind, value = 'table:formula="of:=1/0" office:value-type="string"', "#DIV/0!"
        elif isinstance(value, str):
            kind = 'office:value-type="string"'
        else:
            kind, value = f'office:value-type="float" office:value="{value}"', "shown otherwise"
        return f"<table:table-cell {kind}><text:p>{value}</text:p></table:table-cell>"

    form, hiding = "<table:table-row{}>{}</table:table-row>", ' table:visibility="collapse"'
    table = (
        f'<table:table table:name="Rows">{_joined(rows, hidden, form, hiding, cell)}</table:table>'
    )
    return zipped({"content.xml": f"<office:document-content>{table}</office:document-content>"})


def xlsb(rows, hidden=0):
    def record(kind, body=b""):
        start = [kind] if kind < 128 else [kind & 127 | 128, kind >> 7]
        return bytes([*start, len(body)]) + body

    def text(words):
        return struct.pack("<I", len(words)) + words.encode("utf-16-le")

    def links(kind, target):
        link = f'<Relationship Id="r1" Type="{_RELATIONS}/{kind}" Target="{target}"/>'
        return f"<Relationships>{link}</Relationships>"

    size = struct.pack("<4I", 0, len(rows) - 1, 0, len(rows[0]) - 1)
    sheet = record(129) + record(148, size) + record(145)
    for index, row in enumerate(rows):
        sheet += record(
            0, struct.pack("<IIHBBBI", index, 0, 300, 0, 16 * (index + 1 == hidden), 0, 0)
        )
        for column, value in enumerate(row):
            place = struct.pack("<II", column, 0)
            if value is ERROR:
                sheet += record(3, place + b"\x17")
            elif isinstance(value, str):
                sheet += record(6, place + text(value))
            else:
                sheet += record(5, place + struct.pack("<d", value))
    listed = record(156, struct.pack("<II", 0, 1) + text("r1") + text("Rows"))
    book = record(131) + record(143) + listed + record(144) + record(157, bytes(26)) + record(132)
    return zipped(
        {
            "_rels/.rels": links("officeDocument", "xl/workbook.bin"),
            "xl/workbook.bin": book,
            "xl/_rels/workbook.bin.rels": links("worksheet", "worksheets/sheet1.bin"),
            "xl/worksheets/sheet1.bin": sheet + record(146) + record(130),
        }
    )


def xls(rows, hidden=0):
    def record(kind, body=b""):
        return struct.pack("<HH", kind, len(body)) + body

    def start(kind):
        return record(0x809, struct.pack("<4H2I", 0x600, kind, 0, 1997, 0, 0))

    def book(sheet_at):
        style = record(0x31, bytes(14) + b"\x01\x00A") + record(0xE0, bytes(20)) * 16
        listed = record(0x85, struct.pack("<IHBB", sheet_at, 0, 4, 0) + b"Rows")
        return start(5) + record(0x42, struct.pack("<H", 1200)) + style + listed + record(0x0A)

    sheet = start(0x10)
    for index, row in enumerate(rows):
        sheet += record(
            0x208, struct.pack("<6HI", index, 0, 0, 300, 0, 0, 32 * (index + 1 == hidden))
        )
        for column, value in enumerate(row):
            place = struct.pack("<3H", index, column, 0)
            if value is ERROR:
                sheet += record(0x205, place + b"\x17\x01")
            elif isinstance(value, str):
                letters = struct.pack("<HB", len(value), 1) + value.encode("utf-16-le")
                sheet += record(0x204, place + letters)
            else:
                sheet += record(0x203, place + struct.pack("<d", value))
    return _compound_file((book(len(book(0))) + sheet + record(0x0A)).ljust(4096, b"\0"))


def _compound_file(stream):
    """A table of sectors, a directory, and then the eight sectors of the one stream."""
    end, free = -2, -1

    def entry(name, kind, child, first, size):
        named = f"{name}\0".encode("utf-16-le")
        links = struct.pack("<HBB3i", len(named), kind, 1, free, free, child)
        return named.ljust(64, b"\0") + links + bytes(36) + struct.pack("<iQ", first, size)

    header = bytes.fromhex("d0cf11e0a1b11ae1") + bytes(16)
    header += struct.pack("<5H6x10i", 62, 3, 0xFFFE, 9, 6, 0, 1, 1, 0, 4096, end, 0, end, 0, 0)
    sectors = struct.pack("<10i", -3, end, *range(3, 10), end)
    directory = entry("Root Entry", 5, 1, end, 0) + entry("Workbook", 2, free, 2, len(stream))
    padded = header.ljust(512, b"\xff") + sectors.ljust(512, b"\xff")
    return padded + directory.ljust(512, b"\0") + stream
