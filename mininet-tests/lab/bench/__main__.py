"""The command line of ./sovsfc bench lab."""
import argparse
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

from lab import boot, scenarios
from lab.bench import builds, decisions, intents, protection, scale, windows
from lab.bench.report import report_ratio
from lab.bench.workload import Workload
from lab.common import LabError
from lab.controller import FORWARDER
from lab.onos import ControllerError


def _measure(bench: Workload) -> None:
    bench.lab.onos.set_active(FORWARDER, False)
    admitted = bench.load()
    print(f"{len(bench.lab.layout.switches)} switches, {len(admitted)} of {len(bench.chains)} chains up")
    intents.measure_installs(bench)
    cuts, chains_ms = intents.chain_recoveries(bench)
    protected = protection.measure(bench, cuts)
    decisions.measure(bench)
    bench.rest("DELETE", "chains?all=true")
    intents_ms = intents.intent_recoveries(bench, admitted, cuts)
    report_ratio("link down to traffic restored", chains_ms, intents_ms)
    protected.report(intents_ms)
    bench.lab.onos.set_active(FORWARDER, True)
    bench.load()
    windows.measure(bench)
    windows.measure_restart(bench)


def main() -> None:
    parser = argparse.ArgumentParser(prog="sovsfc bench lab", description="Measures the app on real switches.")
    parser.add_argument("scenario", nargs="?", help="a scenario file (default: that of sovsfc generate random:37)")
    parser.add_argument("--scale", type=float, default=1, help="takes this many times the usual samples")
    parser.add_argument("--chains", type=int, metavar="N",
                        help="instead, loads N small chains, and then as many intents (the manual's figures: 20000)")
    parser.add_argument("--against", type=Path, metavar="OAR", help="instead, times requests beside another build")
    parser.add_argument("--controllers", type=int, choices=(1, 3), default=1, help="with --chains, the ONOS nodes")
    parser.add_argument("--busy", action="store_true", help="keeps one core busy with another process")
    arguments = parser.parse_args()
    if arguments.chains is not None and not 1 <= arguments.chains <= 50_000:
        parser.error("--chains must be from 1 to 50000, since each chain takes a UDP port")
    if arguments.controllers > 1 and not arguments.chains:
        parser.error("--controllers needs --chains")
    if arguments.against and not arguments.against.is_file():
        parser.error(f"--against: {arguments.against} is no file")
    scenario = scenarios.read(arguments.scenario) if arguments.scenario else scenarios.drawn()
    options = boot.Options(name="bench", port=0, controllers=arguments.controllers)
    try:
        with boot.started(scenario, options) as lab, ExitStack() as undo:
            if arguments.busy:
                undo.callback(undo.enter_context(subprocess.Popen(["sha256sum", "/dev/zero"])).kill)
            if arguments.chains:
                scale.measure(Workload(lab, arguments.scale), arguments.chains)
            elif arguments.against:
                with boot.started(scenario, boot.Options(name="bench-other", port=0)) as other:
                    builds.measure(Workload(lab, arguments.scale), Workload(other, arguments.scale), arguments.against)
            else:
                _measure(Workload(lab, arguments.scale))
    except (LabError, ControllerError) as error:
        sys.exit(f"sovsfc: {error}")


if __name__ == "__main__":
    main()
