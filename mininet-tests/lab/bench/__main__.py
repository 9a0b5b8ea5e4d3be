"""The command line of ./sovsfc bench lab."""
import argparse
import sys

from lab import boot, scenarios
from lab.bench import decisions, intents, windows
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
    decisions.measure(bench)
    bench.rest("DELETE", "chains?all=true")
    report_ratio("link down to traffic restored", chains_ms, intents.intent_recoveries(bench, admitted, cuts))
    bench.lab.onos.set_active(FORWARDER, True)
    bench.load()
    windows.measure(bench)
    windows.measure_restart(bench)


def main() -> None:
    parser = argparse.ArgumentParser(prog="sovsfc bench lab", description="Measures the app on real switches.")
    parser.add_argument("scenario", nargs="?", help="a scenario file (default: that of sovsfc generate random:37)")
    parser.add_argument("--scale", type=float, default=1, help="takes this many times the usual samples")
    arguments = parser.parse_args()
    scenario = scenarios.read(arguments.scenario) if arguments.scenario else scenarios.drawn()
    try:
        with boot.started(scenario, boot.Options(name="bench", port=0)) as lab:
            _measure(Workload(lab, arguments.scale))
    except (LabError, ControllerError) as error:
        sys.exit(f"sovsfc: {error}")


if __name__ == "__main__":
    main()
