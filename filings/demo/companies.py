"""The demo's companies. The states are real; nothing else about them is."""

from filings.models import Company, State

HOME_STATE = "IA"
MAIN, DECLINING, TROUBLED, STEADY, ABSENT, NEWCOMER = (
    "99901",
    "99902",
    "99903",
    "99904",
    "99905",
    "99906",
)

_STATES = {HOME_STATE: "Iowa", "OH": "Ohio"}
_COMPANIES = {
    MAIN: ("Example Mutual Life", HOME_STATE),
    DECLINING: ("Example Prairie Annuity", HOME_STATE),
    TROUBLED: ("Example Riverbend Life", HOME_STATE),
    STEADY: ("Example Fraternal Society", HOME_STATE),
    ABSENT: ("Example Harvest Life", HOME_STATE),
    NEWCOMER: ("Example Lakeshore Life", "OH"),
}


def create_states() -> None:
    for code, name in _STATES.items():
        State.objects.get_or_create(code=code, defaults={"name": name})


def create_companies() -> dict[str, Company]:
    create_states()
    return {
        code: Company.objects.get_or_create(
            code=code, defaults={"name": f"{name} (invented)", "state_id": state, "invented": True}
        )[0]
        for code, (name, state) in _COMPANIES.items()
    }
