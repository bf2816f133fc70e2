from rbcsite.settings import *  # noqa: F403

PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
WHITENOISE_AUTOREFRESH = True
RBC_EXPORT_PATIENCE_SECONDS = 0  # in-process tests have no worker
