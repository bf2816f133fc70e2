"""Where the project stands, and where it keeps its data."""

from pathlib import Path

import environ

env = environ.Env()

_PACKAGE = Path(__file__).resolve().parent.parent
# A wheel carries templates/ and static/ inside the package; a checkout has them beside it.
_INSTALLED = (_PACKAGE / "templates").is_dir()
ASSET_DIR = _PACKAGE if _INSTALLED else _PACKAGE.parent
_DEFAULT_DATA_DIR = Path.home() / ".rbcsite" if _INSTALLED else ASSET_DIR / ".data"
DATA_DIR = Path(env.str("RBC_DATA_DIR", "") or _DEFAULT_DATA_DIR).expanduser().resolve()
SECRET_KEY_FILE = DATA_DIR / "secret-key"
