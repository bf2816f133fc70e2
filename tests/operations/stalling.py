"""A relay on loopback that can stop passing anything on, with its connections left open."""

import select
import socket
import socketserver
import threading
from contextlib import suppress


class Relay(socketserver.ThreadingTCPServer):
    daemon_threads = True

    def __init__(self, target):
        super().__init__(("127.0.0.1", 0), _Pipe)
        self.target, self.port = target, self.server_address[1]
        self.flowing = threading.Event()
        self.flowing.set()
        self.stall_after = None  # this many bytes of the server's next reply

    def __enter__(self):
        threading.Thread(target=self.serve_forever, daemon=True).start()
        return self

    def __exit__(self, *error):
        self.flowing.set()
        self.shutdown()
        self.server_close()


class _Pipe(socketserver.BaseRequestHandler):
    def handle(self):
        relay, near = self.server, self.request
        with suppress(OSError), socket.create_connection(relay.target) as far:
            while True:
                source = select.select([near, far], [], [])[0][0]
                if not (data := source.recv(65536)):
                    return
                if source is far and (count := relay.stall_after):
                    relay.stall_after = None
                    relay.flowing.clear()
                    near.sendall(data[:count])
                    data = data[count:]
                relay.flowing.wait()
                (near if source is far else far).sendall(data)
