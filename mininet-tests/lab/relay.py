"""Carries TCP connections across the border of the lab's network namespace, which has no link to the outside."""
import socket
from contextlib import suppress
from threading import Thread

from lab import netns


def start(listener: socket.socket, namespace: str, target: tuple[str, int]) -> None:
    """Joins each client of `listener` to `target`, as that is seen from `namespace`."""
    def accept() -> None:
        with netns.inside(namespace):
            while True:
                Thread(target=_join, args=(listener.accept()[0], target), daemon=True).start()
    Thread(target=accept, daemon=True).start()


def _join(client: socket.socket, target: tuple[str, int]) -> None:
    with client, suppress(OSError), socket.create_connection(target) as server:
        back = Thread(target=_copy, args=(server, client), daemon=True)
        back.start()
        _copy(client, server)
        back.join()


def _copy(source: socket.socket, sink: socket.socket) -> None:
    with suppress(OSError):
        sink.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        while data := source.recv(1 << 16):
            sink.sendall(data)
    with suppress(OSError):
        sink.shutdown(socket.SHUT_WR)
