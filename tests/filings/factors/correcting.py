"""An administrator's steps. Most tests correct `pc-2018`, which compiles at once."""

from django.core.files.uploadedfile import SimpleUploadedFile

from tests.world import api_of

PAGES = "/administration/factors/"
RISK, SHARE = "general.operational_risk", "general.control_level_share"
# ACL is 0.5 x (1 + the operational risk factor) x 1,000,000.
RESERVES = {"PR032:R4:1": 1_000_000, "PR032:TAC:1": 5_000_000}


def preview(browser, value, name=RISK, edition="pc-2018", **fields):
    sent = {"value": value, "source": "The book, page 7", "evidence": "naic", **fields}
    return browser.post(f"{PAGES}{edition}/{name}/", sent)


def apply(browser, previewed, **fields):
    return browser.post(
        f"{PAGES}apply/", {"plan": previewed.context["plan"], **fields}, follow=True
    )


def correct(browser, *arguments, **fields):
    return apply(browser, preview(browser, *arguments, **fields))


def take_back(browser, name=RISK):
    return apply(browser, browser.post(f"{PAGES}pc-2018/{name}/", {"take_back": ""}))


def upload(browser, content):
    content = content.encode() if isinstance(content, str) else content
    return browser.post(f"{PAGES}load/", {"file": SimpleUploadedFile("factors.toml", content)})


def calculated(world):
    """What the site's rules give now."""
    document = {"edition": "pc-2018", "values": RESERVES}
    return api_of(world.viewer).post("/api/v1/calculate/", document).json()


def acl(world):
    return calculated(world)["summary"]["authorized_control_level"]


def use_file(monkeypatch, tmp_path, text):
    (tmp_path / "factors.toml").write_text(text, encoding="utf-8")
    monkeypatch.setenv("RBC_FACTOR_FILE", str(tmp_path / "factors.toml"))


def file_of(values):
    return (
        f'[pc-2018.general]\nsource = "SOA-2021"\nevidence = "secondary"\nvalues = {{{values}}}\n'
    )
