"""JSON request bodies, with no number passing through a float."""

from collections.abc import Mapping
from typing import IO, Any

from django.conf import settings
from rest_framework.parsers import BaseParser

from calculations import InputError
from calculations.document import parse_json


class ExactJSONParser(BaseParser):
    media_type = "application/json"

    def parse(
        self,
        stream: IO[Any],
        media_type: str | None = None,
        parser_context: Mapping[str, Any] | None = None,
    ) -> Any:
        body = stream.read(settings.RBC_UPLOAD_LIMIT + 1)
        if len(body) > settings.RBC_UPLOAD_LIMIT:
            raise InputError.at("", "The request is larger than 50 MB.", "too_large")
        try:
            return parse_json(body.decode("utf-8-sig"))
        except UnicodeDecodeError as error:
            message = f"The request is not UTF-8, from byte {error.start}."
            raise InputError.at("", message, "parse_error") from error
