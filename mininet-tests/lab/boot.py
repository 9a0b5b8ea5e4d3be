"""Brings a lab up: namespaces, controller, network, configuration, in that order."""
import errno
import json
import os
import shutil
import socket
import subprocess
import sys
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path
from typing import Callable, Iterator, Optional

from lab import controller_control, lifecycle, netcfg
from lab.cluster import Cluster
from lab.common import APP, OAR, Json, LabError, wait_until
from lab.controller import OPENFLOW_PORT
from lab.layout import Layout
from lab.onos import ControllerError
from lab.running import Lab

WEB_PORT = 8181
KEPT_LOGS = Path("/var/log")
# What a stock ONOS needs to drive the lab; the last two stand for the rest of a network's traffic.
STOCK_APPS = [f"org.onosproject.{name}" for name in ("openflow", "netcfghostprovider", "proxyarp", "fwd")]


@dataclass(frozen=True)
class Options:
    name: Optional[str] = None
    controllers: int = 1
    external: Optional[str] = None
    port: int = WEB_PORT
    with_app: bool = True
    bare: bool = False
    progress: Callable[[str], None] = lambda step: None


@contextmanager
def started(scenario: Json, options: Options, stay: bool = False) -> Iterator[Lab]:
    """
    A lab for the length of the block, in which the calling thread can reach its controller. It also ends if this
    process is killed. With `stay`, a block that ends well leaves it up.
    """
    Layout(scenario)
    folder = lifecycle.folder_of(options.name)
    if options.external:
        _check_reachable(options.external)
    apps = [OAR] if options.with_app else []
    with ExitStack() as undo:
        init = _start_init_process(folder, scenario, options, undo)
        lab = Lab(folder)
        with lab.inside(), _keeping_logs(lab):
            if not options.external:
                options.progress("starting ONOS")
                (lab.cluster or lab.controllers[0]).start(apps)
            options.progress(f"building {len(lab.layout.switches)} switches and {len(lab.layout.hosts)} hosts and VNFs")
            _record(folder, lab.state, _hear(init, folder))
            options.progress("waiting for ONOS")
            (lab.cluster or lab.onos).wait_ready()
            if options.external:
                _prepare_external(lab, apps)
            _configure(lab, options)
            yield lab
        if stay:
            assert init.stdin
            print("stay", file=init.stdin, flush=True)
            undo.pop_all()


@contextmanager
def _keeping_logs(lab: Lab) -> Iterator[None]:
    """The lab's folder goes when it fails, so ONOS's logs are copied out, over those of the last failure."""
    try:
        yield
    except (LabError, ControllerError, subprocess.TimeoutExpired) as error:
        kept, message = KEPT_LOGS / lab.folder.name, str(error)
        logs = {log: kept / f"{node.run_dir.name}-{log.name}"
                for node in lab.controllers for log in (node.log, node.console)}
        if not any(log.exists() for log in logs):
            raise
        shutil.rmtree(kept, ignore_errors=True)
        kept.mkdir(mode=0o700, parents=True)
        for log, copy in logs.items():
            copy.write_bytes(log.read_bytes() if log.exists() else b"")
            message = message.replace(str(log), copy.name)
        raise LabError(f"{message}; ONOS's log is kept in {kept}") from error


def _check_reachable(address: str) -> None:
    try:
        socket.create_connection((address, WEB_PORT), timeout=10).close()
    except OSError as error:
        raise LabError(f"no ONOS answers at {address}:{WEB_PORT} ({error}); start it first") from error


def _listen(port: int) -> socket.socket:
    try:
        return socket.create_server(("127.0.0.1", port))
    except OSError as error:
        if error.errno != errno.EADDRINUSE:
            raise
        raise LabError(f"port {port} is taken; stop what listens there, or choose another with --port") from error


def _start_init_process(folder: Path, scenario: Json, options: Options, undo: ExitStack) -> "subprocess.Popen[str]":
    if not lifecycle.is_up(folder):
        shutil.rmtree(folder, ignore_errors=True)
    folder.mkdir(mode=0o700, exist_ok=True)
    if (lock := lifecycle.claim(folder)) is None:
        raise LabError("a lab is up already; end it with: ./sovsfc lab down")
    undo.callback(lifecycle.down, folder)
    with ExitStack() as handed_over:
        handed_over.callback(os.close, lock)
        listener = handed_over.enter_context(_listen(0 if options.external else options.port))
        outside = handed_over.enter_context(open("/proc/thread-self/ns/net"))
        log = handed_over.enter_context(open(folder / "init.log", "w"))
        (folder / "scenario.json").write_text(json.dumps(scenario))
        state = {"port": listener.getsockname()[1], "external": options.external, "size": options.controllers}
        addresses = ([node.address for node in Cluster(folder / "cluster", options.controllers).nodes]
                     if options.controllers > 1 else ["127.0.0.1"])
        orders = {"folder": str(folder), "external": options.external, "listener": listener.fileno(),
                  "outside": outside.fileno(), "controllers": [(address, OPENFLOW_PORT) for address in addresses],
                  "target": (options.external, OPENFLOW_PORT) if options.external else (addresses[0], WEB_PORT)}
        init = subprocess.Popen(
            ["unshare", "--net", "--pid", "--mount", "--kill-child", sys.executable, "-B", "-m", "lab.init_process"],
            cwd=Path(__file__).parents[1], stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=log, text=True,
            pass_fds=(lock, listener.fileno(), outside.fileno()), start_new_session=True)
    assert init.stdin
    undo.callback(init.stdin.close)
    print(json.dumps(orders), file=init.stdin, flush=True)
    _record(folder, state, _hear(init, folder))
    return init


def _hear(init: "subprocess.Popen[str]", folder: Path) -> Json:
    assert init.stdout
    line = init.stdout.readline()
    answer: Json = json.loads(line) if line else {"error": (folder / "init.log").read_text().strip()[-500:]}
    if "error" in answer:
        raise LabError(f"the lab's network did not start: {answer['error']}")
    return answer


def _record(folder: Path, state: Json, news: Json) -> None:
    state.update(news)
    (folder / "state.new").write_text(json.dumps(state))
    (folder / "state.new").replace(folder / "state.json")


def _prepare_external(lab: Lab, apps: list[Path]) -> None:
    installed = {app["name"]: app["state"] for app in lab.onos.rest("GET", "/onos/v1/applications")["applications"]}
    for name in STOCK_APPS:
        if installed.get(name) == "INSTALLED":
            lab.onos.set_active(name, True)
    for app in apps:
        lab.onos.install(app)


def _configure(lab: Lab, options: Options) -> None:
    if options.with_app:
        wait_for_app(lab)
    options.progress("discovering the network")
    # The app starts to probe routed VNFs by ARP as soon as it hears of them.
    lab.wait_topology()
    lab.onos.rest("POST", "/onos/v1/network/configuration",
                  (netcfg.bare_network if options.bare else netcfg.network)(lab.layout))
    lab.wait_discovered(with_vnfs=not options.bare)
    if options.with_app:
        wait_until(lambda: lab.is_read(with_vnfs=not options.bare), f"{APP} to read the whole network", 60, 0.2)


def wait_for_app(lab: Lab) -> None:
    controller_control.wait_for_app(lab.onos)


def load(lab: Lab) -> str:
    """Requests the scenario's chains jointly; returns what ONOS said."""
    done = subprocess.run([*lab.onos.ssh_command(), "chains-load -"], input=json.dumps(netcfg.chains(lab.layout)),
                          stdout=subprocess.PIPE, stderr=subprocess.STDOUT, text=True)
    if done.returncode:
        raise LabError(f"chains-load failed: {done.stdout.strip()}")
    return done.stdout
