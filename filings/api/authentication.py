"""Bearer tokens."""

import re
from typing import Any

from drf_spectacular.contrib.knox_auth_token import KnoxTokenScheme
from knox.auth import TokenAuthentication
from rest_framework.exceptions import AuthenticationFailed
from rest_framework.request import Request

from filings.selectors.accounts import owes_second_factor


class BearerAuthentication(TokenAuthentication):
    def authenticate(self, request: Request) -> Any:
        # knox would hand any bytes to the decoder, and then to the database.
        if not re.fullmatch(r"[\t -~]*", request.headers.get("Authorization", "")):
            raise AuthenticationFailed("The Authorization header must be: Bearer TOKEN.")
        found = super().authenticate(request)
        if found and owes_second_factor(found[0]):
            message = "This site requires a second factor. Sign in and set one up."
            raise AuthenticationFailed(message, "second_factor_required")
        return found


class BearerScheme(KnoxTokenScheme):
    target_class = "filings.api.authentication.BearerAuthentication"
    name = "token"
