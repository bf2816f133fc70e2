"""What one administrator may do alone."""

from rbcsite.settings.environment import env

# Only a plain "no" turns it off: a mistyped "yes" must not leave the site unprotected.
_wanted = env.str("RBC_SECOND_ADMINISTRATOR", "").strip().lower()
RBC_SECOND_ADMINISTRATOR = _wanted not in ("", "0", "false", "no", "off")
