"""Runs programs and says what they cost."""

import os
import re
import resource
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from pathlib import Path

BUILD = Path(os.environ["DISCOVET_BUILD"])
DISCOVET = BUILD / "discovet"
ADAPTER: list[str | Path] = [BUILD / "discovet-client", "--adapter"]
# With an empty trust anchor file the client asks once, and checks no signature.
TRUSTING_ADAPTER: list[str | Path] = ["env", f"DISCOVET_TRUST_ANCHOR={os.devnull}", *ADAPTER]


@dataclass
class Cost:
    wall_s: float
    cpu_s: float


def children_cpu_s() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


@contextmanager
def measured() -> Iterator[Cost]:
    """Counts the child processes that are waited for inside the block."""
    cost = Cost(time.perf_counter(), children_cpu_s())
    yield cost
    cost.wall_s = time.perf_counter() - cost.wall_s
    cost.cpu_s = children_cpu_s() - cost.cpu_s


def output_of(*command: str | Path, cwd: Path | None = None) -> str:
    done = subprocess.run(command, cwd=cwd, capture_output=True, text=True, check=False)
    if done.returncode != 0:
        raise SystemExit(f"{command[0]} failed:\n{done.stdout[-2000:]}{done.stderr[-2000:]}")
    return done.stdout


@contextmanager
def running(*command: str | Path) -> Iterator[subprocess.Popen[str]]:
    pipe, nowhere = subprocess.PIPE, subprocess.DEVNULL
    with subprocess.Popen(command, stdout=pipe, stderr=nowhere, text=True) as process:
        try:
            yield process
        finally:
            process.terminate()


def await_listener(port: int, protocol: str) -> None:
    deadline = time.monotonic() + 10
    while f":{port:04X} 00000000:0000" not in Path(f"/proc/net/{protocol}").read_text():
        if time.monotonic() > deadline:
            raise SystemExit(f"nothing listens on {protocol} port {port}")
        time.sleep(0.0005)


def run_cost(*options: str | Path, adapter: list[str | Path] = ADAPTER) -> Cost:
    """Of a `discovet run` against the reference client, which has to pass."""
    with measured() as cost:
        output_of(DISCOVET, "run", *options, "--", *adapter)
    return cost


def harness_cpu_s(folder: Path, *options: str | Path, adapter: list[str | Path] = ADAPTER) -> float:
    """The same run's CPU time without the client's, which bash reports for each adapter."""
    log = folder / "times"
    log.write_text("")
    timed: list[str | Path] = ["bash", "-c", '"$@"; times >>"$0"', log, *adapter]
    with measured() as cost:
        output_of(DISCOVET, "run", *options, "--", *timed)
    times = re.findall(r"(\d+)m([\d.]+)s", log.read_text())
    return cost.cpu_s - sum(60 * int(minutes) + float(seconds) for minutes, seconds in times)


def peak_megabytes(*options: str | Path) -> float:
    """Of the largest process in a run, the client included."""
    command = [DISCOVET, "run", *options, "--", *ADAPTER]
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL)
    _, process.returncode, usage = os.wait4(process.pid, 0)
    return usage.ru_maxrss * 1024 / 1e6
