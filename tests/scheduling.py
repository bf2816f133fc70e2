"""How the tests are shared among processes: whole files, the slowest first."""

from xdist.scheduler import LoadFileScheduling

# These use the session's site, which a second process would have to start again.
ON_THE_SHARED_SITE = (
    "tests/browser/",
    "tests/docs/test_api_examples.py",
    "tests/filings/review/test_race.py",
)
# Begun late, one of these would leave the other processes idle at the end.
SLOWEST = (
    *ON_THE_SHARED_SITE,
    "tests/operations/test_deployed.py",
    "tests/filings/api/test_openapi.py",
    "tests/operations/",
    "tests/filings/access/",
    "tests/filings/exports/",
    "tests/calculations/rulebook/test_every_credit.py",
)


def rank(item):
    places = (place for place, start in enumerate(SLOWEST) if item.nodeid.startswith(start))
    return next(places, len(SLOWEST))


class Scheduling(LoadFileScheduling):
    def _split_scope(self, nodeid):
        # With more processes, these together would outlast all the rest.
        if self.numnodes <= 2 and nodeid.startswith(ON_THE_SHARED_SITE):
            return "the shared site"
        return super()._split_scope(nodeid)
