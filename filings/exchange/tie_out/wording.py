"""What the screen and the working paper both say of a tie-out."""

from typing import NamedTuple

from filings.exchange.importing.plan import counted, listed
from filings.exchange.tie_out.outcome import DIFFERENCES, Kind, TieOut


class Group(NamedTuple):
    title: str
    kinds: tuple[Kind, ...]
    meaning: str


GROUPS = {
    "differences": Group(
        "Differences",
        DIFFERENCES,
        "What moves ACL and TAC by the largest share comes first. A difference is the statement "
        "less the filing, and an effect is what the statement's figure alone would add.",
    ),
    "exceeds": Group(
        "Outside the whole",
        (Kind.EXCEEDS,),
        "Each cites a part of a figure, but does not lie between zero and that figure, alone or "
        "with the other parts. Reinsurance or a negative part can explain that. None is tied.",
    ),
    "part": Group(
        "Cited in part",
        (Kind.PART,),
        "Each lies within the whole that the statement prints. That is only a bound: none is tied.",
    ),
    "unread": Group(
        "Not checked",
        (Kind.UNREAD,),
        "What each cites could not be read, or is not in the PDF. None is tied.",
    ),
    "ties": Group("Tied", (Kind.TIES,), "Each equals the statement, to the dollar."),
    "nil": Group("Nil in both", (Kind.NIL,), "Blank or zero in the filing and in the statement."),
}
METHOD = (
    "Each cell that cites the annual statement was compared with the PDF, under the rules that the "
    "filing was signed with. A page of the PDF that does not foot was not used. A PDF page is "
    "counted from the file's first, whatever number it prints.",
    "Risks combine by covariance, so effects need not add up to the whole change.",
    "Entries from company records were not checked, nor whether this PDF is the statement on file. "
    "The PDF was read by a program, and the citations are this site's, not the NAIC's: look at the "
    "page before you rely on a difference.",
)


def verdict(found: TieOut) -> str:
    tied, differing = len(found.of(Kind.TIES)), len(found.of(*DIFFERENCES))
    compared = f"{counted(tied + differing, 'cell')} with an amount to compare"
    if differing:
        return f"The filing differs from the statement in {differing:,} of {compared}."
    if not tied:
        return "No conclusion: no cell had an amount to compare."
    if found.of(Kind.EXCEEDS, Kind.PART, Kind.UNREAD):
        return f"No difference was found in the {compared}. Others could not be tied."
    return f"No difference was found in the {compared}."


def qualifications(found: TieOut) -> list[str]:
    gaps = {
        Kind.BLANK: "Blank in the filing, though the statement has an amount",
        Kind.EXCEEDS: "Cited in part, and outside the whole",
        Kind.PART: "Cited in part, and so held only to a bound",
        Kind.UNREAD: "Not checked",
    }
    said = [f"{gap}: {counted(n, 'cell')}." for k, gap in gaps.items() if (n := len(found.of(k)))]
    if omitted := sum(tie.is_omitted for tie in found.ties):
        said.append(
            "Cited in part, and empty though the statement has an amount: "
            f"{counted(omitted, 'cell')}."
        )
    if found.overridden:
        said.append(
            "Overridden by the company, so not worked from the cells that were compared: "
            f"{listed(found.overridden, 5)}."
        )
    return [*said, *found.own_results]
