"""A running site's own settings, but for the half second that it takes to check a password."""

from rbcsite.settings import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
