"""Lays out a workbook's parts as Excel does, wherever another program has put them.

Every reader, and every check of size, then finds the same parts under the same names.
"""

import io
import posixpath
import shutil
from collections.abc import Iterable
from typing import NamedTuple
from xml.sax.saxutils import quoteattr
from zipfile import ZIP_DEFLATED, ZipFile

from defusedxml import ElementTree

from filings.exchange.archives import DAMAGED, check_workbook, part_name
from filings.exchange.limits import refusal

_SCHEMAS = "http://schemas.openxmlformats.org"
_CONTENT = "application/vnd.openxmlformats-officedocument.spreadsheetml"
_SHEETS = ("worksheet", "chartsheet", "dialogsheet")
_SHARED = ("sharedStrings", "styles")


class Link(NamedTuple):
    id: str
    kind: str
    target: str  # from the archive's root


def links_of(archive: ZipFile, part: str) -> list[Link]:
    """Those of the archive itself if `part` is empty."""
    folder, name = posixpath.split(part)
    wanted = part_name(posixpath.join(folder, "_rels", f"{name}.rels"))
    found = [name for name in archive.namelist() if part_name(name) == wanted]
    links = []
    for link in ElementTree.fromstring(archive.read(found[0])) if found else ():
        target = posixpath.join("/", folder, link.get("Target", "").replace("\\", "/"))
        kind = link.get("Type", "").rpartition("/")[2]
        links.append(Link(link.get("Id", ""), kind, posixpath.normpath(target).lstrip("/")))
    return links


def usual_package(data: bytes) -> bytes:
    """A checked xlsx, xlsb or ods. Raises InputError."""
    check_workbook(data)
    try:
        with ZipFile(io.BytesIO(data)) as archive:
            repacked = None if is_open_document(archive) else _repacked(archive)
    except (ElementTree.ParseError, LookupError, ValueError) as error:
        raise refusal(DAMAGED) from error
    if repacked:
        check_workbook(repacked)
    return repacked or data


def is_open_document(archive: ZipFile) -> bool:
    return "content.xml" in archive.namelist()


def _repacked(archive: ZipFile) -> bytes | None:
    stored = {part_name(name): name for name in archive.namelist()}
    named = (link.target for link in links_of(archive, "") if link.kind == "officeDocument")
    main = next(named, "xl/workbook.xml")
    ending = "bin" if main.lower().endswith(".bin") else "xml"
    book = f"xl/workbook.{ending}"
    sources, links = {book: stored[part_name(main)]}, []
    is_usual = sources[book] == book and f"xl/_rels/workbook.{ending}.rels" in archive.namelist()
    for number, link in enumerate(links_of(archive, main)):
        source = stored.get(part_name(link.target))
        if source and link.kind in _SHEETS:
            place = f"xl/{link.kind}s/sheet{number}.{ending}"
            is_usual &= source == link.target and source.startswith(f"xl/{link.kind}s/")
        elif source and link.kind in _SHARED:
            place = f"xl/{link.kind}.{ending}"
            is_usual &= source == place
        else:
            continue
        sources[place] = source
        links.append(link._replace(target=place))
    if len(set(sources.values())) < len(sources):
        raise ValueError("One part is used as several.")
    if is_usual:
        return None
    buffer = io.BytesIO()
    with ZipFile(buffer, "w", ZIP_DEFLATED, compresslevel=3) as usual:
        usual.writestr(
            "[Content_Types].xml", _content_types([Link("", "sheet.main", book), *links])
        )
        usual.writestr("_rels/.rels", _relationships([Link("book", "officeDocument", book)], ""))
        usual.writestr(f"xl/_rels/workbook.{ending}.rels", _relationships(links, "xl/"))
        for place, source in sources.items():
            with archive.open(source) as old, usual.open(place, "w") as new:
                shutil.copyfileobj(old, new)
    return buffer.getvalue()


def _relationships(links: Iterable[Link], folder: str) -> str:
    listed = "".join(
        f'<Relationship Id={quoteattr(link.id)} Target="{link.target.removeprefix(folder)}" '
        f'Type="{_SCHEMAS}/officeDocument/2006/relationships/{link.kind}"/>'
        for link in links
    )
    return f'<Relationships xmlns="{_SCHEMAS}/package/2006/relationships">{listed}</Relationships>'


def _content_types(links: Iterable[Link]) -> str:
    listed = "".join(
        f'<Override PartName="/{link.target}" ContentType="{_CONTENT}.{link.kind}+xml"/>'
        for link in links
    )
    return f'<Types xmlns="{_SCHEMAS}/package/2006/content-types">{listed}</Types>'
