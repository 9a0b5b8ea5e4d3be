"""The command line of ./sovsfc lab and ./sovsfc demo."""
import argparse
import json
import os
import signal
import subprocess
import sys
import time
from typing import Callable

from lab import boot, demo, lifecycle, scenarios
from lab.common import BACKBONE, LabError
from lab.onos import ControllerError
from lab.running import Lab

CONTROLLER_VERBS = {"stop": Lab.stop_controller, "start": Lab.start_controller,
                    "freeze": Lab.freeze_controller, "thaw": Lab.thaw_controller}


def _parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(prog="sovsfc lab", description="A real ONOS over a Mininet network with VNFs.")
    commands = parser.add_subparsers(required=True, metavar="COMMAND")

    def command(name: str, action: Callable[[argparse.Namespace], None], text: str) -> argparse.ArgumentParser:
        added = commands.add_parser(name, help=text, description=text)
        added.set_defaults(action=action)
        return added

    up = command("up", _up, "start the lab")
    up.add_argument("scenario", nargs="?", metavar="SCENARIO", help="a scenario file (default: a European backbone)")
    extent = up.add_mutually_exclusive_group()
    extent.add_argument("--load", action="store_true", help="also request the scenario's chains")
    extent.add_argument("--bare", action="store_true", help="leave zones and VNFs for you to describe to ONOS")
    extent.add_argument("--no-app", action="store_true", help="leave the app for you to install")
    up.add_argument("--two-port", action="store_true", help="give each transparent VNF two ports")
    up.add_argument("--pin-hosts", action="store_true",
                    help="configure the end hosts' places and addresses, which ONOS otherwise learns")
    for starter in (up, command("demo", _demo, "start the lab, request three chains and follow their packets")):
        starter.add_argument("--port", type=_port, default=boot.WEB_PORT,
                             help="the page's port on 127.0.0.1 (default: %(default)s; 0: any free one)")
    which = up.add_mutually_exclusive_group()
    which.add_argument("--controllers", type=int, choices=(1, 3, 5), default=1, help="the size of the ONOS cluster")
    which.add_argument("--controller", metavar="HOST", help="use the ONOS that is running on HOST")
    command("onos", _onos, "the ONOS command line").add_argument("words", nargs=argparse.REMAINDER, metavar="COMMAND")
    execute = command("exec", _exec, "run a command on a host or VNF")
    execute.add_argument("host", metavar="HOST")
    execute.add_argument("words", nargs=argparse.REMAINDER, metavar="COMMAND")
    link = command("link", _link, "cut, mute or mend the link between two nodes, or between a host and its node")
    link.add_argument("a", metavar="A")
    link.add_argument("b", metavar="B")
    link.add_argument("state", choices=("up", "down", "mute"),
                      help="mute drops all that A sends to B, with the carrier up, until the next up")
    controller = command("controller", _controller, "kill, start, halt or resume ONOS")
    controller.add_argument("verb", choices=CONTROLLER_VERBS, help="stop is kill -9; start returns when ONOS is ready")
    controller.add_argument("node", nargs="?", type=int, metavar="NODE", help="of a cluster, from 1 (default: all)")
    command("status", _status, "the page's address and the hosts").add_argument("--json", action="store_true")
    command("down", _down, "end the lab and remove all that it made")
    return parser


def _port(text: str) -> int:
    if not text.isdecimal() or int(text) > 65535:
        raise argparse.ArgumentTypeError(f'"{text}" is not a port; give 0 to 65535')
    return int(text)


def _lab() -> Lab:
    return Lab(lifecycle.folder_of(None))


def _progress() -> Callable[[str], None]:
    start = time.monotonic()
    return lambda step: print(f"[{time.monotonic() - start:3.0f} s] {step}", flush=True)


def _up(arguments: argparse.Namespace) -> None:
    scenario = scenarios.read(arguments.scenario) if arguments.scenario else json.loads(BACKBONE.read_text())
    options = boot.Options(controllers=arguments.controllers, external=arguments.controller, port=arguments.port,
                           with_app=not arguments.no_app, bare=arguments.bare, progress=_progress())
    scenario |= {"twoPort": arguments.two_port, "pinHosts": arguments.pin_hosts}
    with boot.started(scenario, options, stay=True) as lab:
        if arguments.load:
            options.progress("requesting the chains")
            print(boot.load(lab).rstrip())
    options.progress("the lab is up")
    _print_address(lab)


def _demo(arguments: argparse.Namespace) -> None:
    options = boot.Options(port=arguments.port, progress=_progress())
    with boot.started(json.loads(BACKBONE.read_text()), options, stay=True) as lab:
        options.progress("the lab is up")
        demo.run(lab)
    _print_address(lab)


def _print_address(lab: Lab) -> None:
    login = "" if lab.state["external"] else f" (user {lab.onos.user}, password {lab.onos.password})"
    print(f"The page{login}: {lab.url}")


def _onos(arguments: argparse.Namespace) -> None:
    lab = _lab()
    with lab.inside():
        if not arguments.words:
            sys.exit(subprocess.call(lab.onos.ssh_command()))
        done = lab.onos.cli(" ".join(arguments.words), timeout=3600)
    print(done.stdout, end="")
    print(done.stderr, end="", file=sys.stderr)
    sys.exit(done.returncode)


def _exec(arguments: argparse.Namespace) -> None:
    words = arguments.words or ["bash"]
    command = _lab().command(arguments.host, ["sh", "-c", *words] if len(words) == 1 and " " in words[0] else words)
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)
    os.execvp(command[0], command)


def _link(arguments: argparse.Namespace) -> None:
    if arguments.state == "mute":
        _lab().mute_link(arguments.a, arguments.b)
    else:
        _lab().set_link(arguments.a, arguments.b, arguments.state == "up")


def _controller(arguments: argparse.Namespace) -> None:
    CONTROLLER_VERBS[arguments.verb](_lab(), arguments.node)


def _status(arguments: argparse.Namespace) -> None:
    lab = _lab()
    status = lab.status()
    if arguments.json:
        print(json.dumps(status, indent=2))
        return
    columns = ("name", "node", "function", "ip", "ip6", "port")
    rows = [[key.upper() for key in columns], *([host[key] or "-" for key in columns] for host in status["hosts"])]
    widths = [max(map(len, column)) for column in zip(*rows)]
    for row in rows:
        print("  ".join(cell.ljust(width) for cell, width in zip(row, widths)).rstrip())
    print()
    _print_address(lab)


def _down(_: argparse.Namespace) -> None:
    folder = lifecycle.folder_of(None)
    was_up = lifecycle.is_up(folder)
    lifecycle.down(folder)
    print("the lab is down" if was_up else "no lab was up")


def main() -> None:
    arguments = _parser().parse_args()
    for ending in (signal.SIGTERM, signal.SIGHUP):
        signal.signal(ending, signal.default_int_handler)
    try:
        arguments.action(arguments)
    except (LabError, ControllerError, subprocess.TimeoutExpired) as error:
        sys.exit(f"sovsfc: {error}")
    except KeyboardInterrupt:
        sys.exit(130)


if __name__ == "__main__":
    main()
