"""A proxy on a switch's OpenFlow 1.3 channel, through which Open vSwitch acts as a worse switch would."""
import socket
import struct
from contextlib import suppress
from dataclasses import dataclass
from threading import Lock, Thread
from typing import Callable, Iterator, Optional

ERROR, FLOW_MOD = 1, 14
DELETE_COMMANDS = {3, 4}
BAD_REQUEST_EPERM, BAD_MATCH_BAD_MASK, FLOW_MOD_FAILED_UNKNOWN = (1, 5), (4, 8), (5, 0)
BASIC_CLASS, VLAN_FIELD, PORT_FIELDS = 0x8000, 6, set(range(13, 19))
HEADER_BYTES, COMMAND_OFFSET, MATCH_OFFSET, LEAST_QUOTE_BYTES = 8, 25, 48, 64


@dataclass(frozen=True)
class FlowMod:
    message: bytes

    @property
    def deletes(self) -> bool:
        return self.message[COMMAND_OFFSET] in DELETE_COMMANDS

    @property
    def masked_fields(self) -> set[int]:
        found, at = set(), MATCH_OFFSET + 4
        end = MATCH_OFFSET + struct.unpack_from("!H", self.message, MATCH_OFFSET + 2)[0]
        while at < end:
            kind, field, length = struct.unpack_from("!HBB", self.message, at)
            if kind == BASIC_CLASS and field & 1:
                found.add(field >> 1)
            at += 4 + length
        return found

    def error(self, kind: tuple[int, int], quote_bytes: int = LEAST_QUOTE_BYTES) -> bytes:
        body = struct.pack("!HH", *kind) + self.message[:quote_bytes]
        return struct.pack("!BBH4s", self.message[0], ERROR, HEADER_BYTES + len(body), self.message[4:8]) + body


# What the controller is told of a flow-mod that the switch never gets; None lets it through.
Fault = Callable[[FlowMod], Optional[bytes]]


class Proxy:
    """Passes everything until it is given a fault, and has one at a time. `withheld` is what the switch never got."""

    def __init__(self) -> None:
        self.withheld: list[FlowMod] = []
        self._fault: Fault = lambda mod: None
        self._sockets: list[socket.socket] = []

    def behave(self) -> None:
        self._fault = lambda mod: None

    def refuse_as_bad_request(self) -> None:
        self._fault = lambda mod: mod.error(BAD_REQUEST_EPERM)

    def refuse_without_quote(self) -> None:
        self._fault = lambda mod: mod.error(FLOW_MOD_FAILED_UNKNOWN, quote_bytes=0)

    def lose_deletes(self) -> None:
        self._fault = lambda mod: b"" if mod.deletes else None

    def refuse_masks(self, vlan: bool = False) -> None:
        """Of TCP, UDP and SCTP ports. With `vlan` also of VLAN ids, which "any tag" needs too."""
        fields = PORT_FIELDS | ({VLAN_FIELD} if vlan else set())
        self._fault = lambda mod: mod.error(BAD_MATCH_BAD_MASK) if mod.masked_fields & fields else None

    def listen(self, controller: tuple[str, int]) -> int:
        """Returns a port on 127.0.0.1 that leads to `controller`, in the calling thread's network namespace."""
        listener = socket.create_server(("127.0.0.1", 0))
        self._sockets.append(listener)

        def accept() -> None:
            with listener, suppress(OSError):
                while True:
                    Thread(target=self._join, args=(listener.accept()[0], controller), daemon=True).start()
        Thread(target=accept, daemon=True).start()
        return int(listener.getsockname()[1])

    def close(self) -> None:
        _hang_up(*self._sockets)

    def _join(self, switch: socket.socket, address: tuple[str, int]) -> None:
        with switch, suppress(OSError), socket.create_connection(address) as controller:
            self._sockets.append(switch)
            turn = Lock()

            def tell(message: bytes) -> None:
                with turn:
                    controller.sendall(message)

            def order(message: bytes) -> None:
                if message[1] == FLOW_MOD and (answer := self._fault(FlowMod(message))) is not None:
                    self.withheld.append(FlowMod(message))
                    tell(answer)
                else:
                    switch.sendall(message)

            def carry(source: socket.socket, deliver: Callable[[bytes], None]) -> None:
                with suppress(OSError):
                    for message in _messages(source):
                        deliver(message)
                _hang_up(switch, controller)
            for end in (switch, controller):
                end.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
            back = Thread(target=carry, args=(switch, tell), daemon=True)
            back.start()
            carry(controller, order)
            back.join()


def _messages(source: socket.socket) -> Iterator[bytes]:
    with source.makefile("rb") as stream:
        while len(header := stream.read(HEADER_BYTES)) == HEADER_BYTES:
            length = int.from_bytes(header[2:4], "big")
            if len(message := header + stream.read(length - HEADER_BYTES)) == length:
                yield message


def _hang_up(*sockets: socket.socket) -> None:
    for each in sockets:
        with suppress(OSError):
            each.shutdown(socket.SHUT_RDWR)
