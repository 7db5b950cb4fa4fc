"""Listens on loopback until it is interrupted."""

import logging
import os
import socket
import threading
import webbrowser

from waitress.server import create_server

from graphplan._files.errors import Place
from graphplan._web.app import MAX_REQUEST_BYTES, create_app
from graphplan._web.workers import Workers

_LOOPBACK = "127.0.0.1"
_SILENCE = 30  # seconds after which a connection that sends nothing is dropped


class Server:
    def __init__(self, port: int) -> None:
        try:
            self._socket = socket.create_server((_LOOPBACK, port))
        except OSError as error:
            reason = os.strerror(error.errno or 0)
            raise Place(f"--port {port}").error("web.port_taken", reason=reason) from None
        self._port = self._socket.getsockname()[1]
        self.address = f"http://{_LOOPBACK}:{self._port}/"

    def run(self, opening: str | None) -> None:
        logging.getLogger("waitress.queue").setLevel(logging.ERROR)  # waiting for a thread is no news
        if opening:
            # On some systems the call returns only when the browser is closed.
            threading.Thread(target=webbrowser.open, args=(opening,), daemon=True).start()
        with Workers() as workers:
            create_server(
                create_app(workers, self._port),
                sockets=[self._socket],
                threads=8,
                max_request_body_size=MAX_REQUEST_BYTES,
                max_request_header_size=32_768,
                channel_timeout=_SILENCE,
                cleanup_interval=5,
                channel_request_lookahead=1,  # lets a request learn that its client has gone
            ).run()
