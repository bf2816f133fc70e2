import os
import select
import signal
import sys
from typing import Any

from django.conf import settings
from django.core.management import BaseCommand, CommandError, CommandParser, call_command
from django.core.wsgi import get_wsgi_application
from waitress.server import create_server

from calculations import settling
from filings.demo.separation import exposure, real_companies
from filings.models import State
from filings.selectors.seasons import edition_to_offer
from rbcsite import embedded, local_data, logs
from rbcsite.warm_up import warm_up

HOST = "127.0.0.1"
# A request that waits for totals holds a thread, so there are many more than there are cores.
THREADS = int(os.environ.get("RBC_WEB_THREADS") or 32)
# Windows has only select(), which fails beyond 512 sockets.
CONNECTIONS = 1000 if hasattr(select, "poll") else 500


class Command(BaseCommand):
    help = "Migrate, then serve on 127.0.0.1 with the embedded Celery worker."

    def add_arguments(self, parser: CommandParser) -> None:
        parser.add_argument("--port", type=int, default=8000)
        parser.add_argument(
            "--demo", action="store_true", help="create the invented companies, unless one is real"
        )
        parser.add_argument(
            "--no-worker", action="store_true", help="leave the queues to workers run elsewhere"
        )

    def handle(self, *args: Any, port: int, demo: bool, no_worker: bool, **options: Any) -> None:
        try:
            server = create_server(
                get_wsgi_application(),
                host=HOST,
                port=port,
                threads=THREADS,
                connection_limit=CONNECTIONS,
                asyncore_use_poll=True,
            )
        except (OSError, OverflowError, ValueError) as error:
            raise CommandError(f"Cannot listen on port {port}: {error}. Try --port.") from error
        bound = getattr(server, "effective_port", port)
        if not os.environ.get("RBC_SITE_URL"):
            settings.RBC_SITE_URL = f"http://{HOST}:{bound}"
        local_data.prepare()
        logs.capture_stray_output()
        # Only the edition that is being filed, so that starting stays quick.
        warm_up([edition_to_offer(State(), "life").name])
        if demo:
            self._demo()
        if warning := exposure():
            remedy = "To deactivate them, run: python manage.py demo --retire"
            self.stdout.write(f"WARNING: {warning}\n{remedy}\n\n", self.style.ERROR)
        settling.start_listening()
        if not no_worker:
            embedded.start_workers()
        self.stdout.write(f"rbcsite is at http://{HOST}:{bound}/  (Ctrl-C stops it)")
        self.stdout.flush()
        signal.signal(signal.SIGTERM, lambda *_: sys.exit(0))
        server.run()

    def _demo(self) -> None:
        """`make run` always asks for the demo, and must still start a site that has outgrown it."""
        if real := real_companies().first():
            self.stdout.write(
                f"The demo was skipped, because {real} is a real company. No password changed.\n"
                "If you have no login, run: python manage.py create_administrator ADDRESS\n"
                "For the demo, set RBC_DATA_DIR to another folder.\n\n"
            )
        else:
            call_command("demo", stdout=self.stdout)
