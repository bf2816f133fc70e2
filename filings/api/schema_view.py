"""Serves the OpenAPI document. Anyone may ask for it, so each form of it is made only once."""

from typing import Any

from django.http import HttpResponse
from drf_spectacular.views import SpectacularAPIView
from rest_framework.renderers import JSONRenderer
from rest_framework.request import Request

_rendered: dict[tuple[str, int | None], str | bytes] = {}


class SchemaView(SpectacularAPIView):
    def _get_schema_response(self, request: Request) -> Any:
        renderer, accepted = request.accepted_renderer, request.accepted_media_type
        indent = renderer.get_indent(accepted, {}) if isinstance(renderer, JSONRenderer) else None
        form = (renderer.format, indent)
        if form not in _rendered:
            document = self.generator_class().get_schema(request=request, public=True)
            _rendered[form] = renderer.render(document, accepted, {})
        charset = f"; charset={renderer.charset}" if renderer.charset else ""
        return HttpResponse(
            _rendered[form],
            content_type=renderer.media_type + charset,
            headers={"Content-Disposition": f'inline; filename="rbcsite.{renderer.format}"'},
        )
