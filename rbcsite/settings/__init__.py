"""Settings for one machine: SQLite and an embedded worker, unless the environment names others."""

from rbcsite.settings.accounts import *  # noqa: F403
from rbcsite.settings.administration import *  # noqa: F403
from rbcsite.settings.api import *  # noqa: F403
from rbcsite.settings.core import *  # noqa: F403
from rbcsite.settings.limits import *  # noqa: F403
from rbcsite.settings.mail import *  # noqa: F403
from rbcsite.settings.services import *  # noqa: F403
from rbcsite.settings.single_sign_on import *  # noqa: F403
