"""One lab for the whole run, since ONOS is slow to boot, and put back in order after each test."""
from pathlib import Path
from typing import Any, Generator, Iterator

import pytest

from harness import Sfc, network, own_machine
from lab import boot, lifecycle, netcfg
from lab.common import wait_until
from lab.controller import Controller
from lab.running import Lab


def pytest_addoption(parser: pytest.Parser) -> None:
    parser.addoption("--controller", metavar="HOST", help="test against the ONOS that is running on HOST")
    parser.addoption("--keep-lab", action="store_true", help='leave the lab "test" up, and use it if it is')
    parser.addoption("--on-demand", action="store_true", help="also run the long tests")


def pytest_runtest_setup(item: pytest.Item) -> None:
    if item.get_closest_marker("on_demand") and not item.config.getoption("--on-demand"):
        pytest.skip("takes minutes; run with --on-demand")


@pytest.fixture(scope="session")
def lab(pytestconfig: pytest.Config) -> Iterator[Lab]:
    """From its first use on, the tests run in its network namespace, where `lab.onos` answers."""
    keep, folder = pytestconfig.getoption("--keep-lab"), lifecycle.folder_of("test")
    if keep and lifecycle.is_up(folder):
        with (kept := Lab(folder)).inside():
            yield kept
        return
    options = boot.Options(name="test", port=0, external=pytestconfig.getoption("--controller"))
    with boot.started(network(), options, stay=keep) as started:
        yield started


@pytest.fixture
def controller(lab: Lab) -> Controller:
    if not lab.controllers:
        pytest.skip("needs the lab's own controller")
    return lab.controllers[0]


@pytest.fixture
def bare(tmp_path: Path, monkeypatch: pytest.MonkeyPatch) -> Iterator[Controller]:
    """A controller with no app at all, and no network."""
    monkeypatch.setattr("lab.controller._lab_apps", list)
    with own_machine():
        onos = Controller(tmp_path, enter=["setpriv", "--pdeathsig", "KILL"])
        onos.start()
        try:
            onos.wait_ready()
            yield onos
        finally:
            onos.stop()


@pytest.fixture
def sfc(lab: Lab) -> Iterator[Sfc]:
    """The product with no chains. Afterwards its chains go, and ONOS, links and configuration are as before."""
    yield (product := Sfc(lab))
    if lab.controllers and not all(node.pid and not node.frozen for node in lab.controllers):
        for node in lab.controllers:
            node.freeze(False)
        lab.start_controller()
    product.remove_all()
    for tenant in product.rest("GET", "tenants")["tenants"]:
        product.rest("DELETE", f"tenants/{tenant['name']}")
    product.undo.close()
    lab.mend_links()
    wanted, found = netcfg.network(lab.layout), lab.onos.rest("GET", "/onos/v1/network/configuration")
    changed = {kind: {subject: config for subject, config in subjects.items() if found[kind].get(subject) != config}
               for kind, subjects in wanted.items()}
    if any(changed.values()):
        lab.onos.rest("POST", "/onos/v1/network/configuration", changed)
    lab.wait_discovered()
    wait_until(lab.is_read, "the app to have every link and VNF in use again", every=0.2)


@pytest.hookimpl(hookwrapper=True)
def pytest_runtest_makereport(item: pytest.Function) -> Generator[None, Any, None]:
    """The controller's log goes with the lab, so a failure's report keeps its end."""
    report = (yield).get_result()
    labs = {used.lab if isinstance(used, Sfc) else used for used in item.funcargs.values()
            if report.failed and isinstance(used, (Sfc, Lab))}
    for used in labs:
        for node in used.controllers:
            if node.log.exists():
                lines = [line[:260] for line in node.log.read_text(errors="replace").splitlines()
                         if "sshd" not in line][-30:]
                report.sections.append((f"ONOS log of {node.address}", "\n".join(lines)))
