"""What the end-to-end tests share: where the programs are, and how to run them."""

import json
import os
import subprocess
import sys
import tempfile
import textwrap
import unittest
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BUILD = Path(os.environ.get("DISCOVET_BUILD", ROOT / "build"))
DISCOVET = BUILD / "discovet"
CLIENT = BUILD / "discovet-client"
REFERENCE = [CLIENT, "--adapter"]


def discovet(*args, timeout=600, **kwargs):
    """Runs the command and returns the finished process, with its output as text."""
    return subprocess.run(
        [str(part) for part in (DISCOVET, *args)],
        capture_output=True,
        text=True,
        errors="replace",
        timeout=timeout,
        check=False,
        **kwargs,
    )


def run_and_read(*options, adapter):
    """The finished `discovet run` and its results, whatever its exit status."""
    with tempfile.TemporaryDirectory() as scratch:
        path = Path(scratch) / "results.json"
        done = discovet("run", *options, "--json", path, "--", *adapter)
        if not path.exists():
            raise AssertionError(done.stderr)
        return done, json.loads(path.read_text(encoding="utf-8"))


def statuses(results):
    return {scenario["id"]: scenario["status"] for scenario in results["scenarios"]}


class Case(unittest.TestCase):
    """A test with a scratch folder."""

    maxDiff = None

    def setUp(self):
        scratch = tempfile.TemporaryDirectory()
        self.addCleanup(scratch.cleanup)
        self.dir = Path(scratch.name)

    def write(self, name, text):
        path = self.dir / name
        path.parent.mkdir(parents=True, exist_ok=True)
        path.write_text(textwrap.dedent(text), encoding="utf-8")
        return path

    def python_adapter(self, source, name="adapter.py"):
        """The command line of an adapter with this Python source."""
        return [sys.executable, "-u", self.write(name, source)]

    def run_results(self, *args, adapter=REFERENCE, status=None):
        """Runs `discovet run` and returns its results file, having checked the exit status."""
        path = self.dir / "results.json"
        path.unlink(missing_ok=True)
        done = discovet("run", "--json", path, *args, "--", *adapter)
        allowed = (0, 1) if status is None else (status,)
        self.assertIn(done.returncode, allowed, done.stdout[-6000:] + done.stderr[-6000:])
        return json.loads(path.read_text(encoding="utf-8"))

    def shared(self, relative):
        """A file of the outside test data that DISCOVET_SHARED names; skips the test without it."""
        folder = os.environ.get("DISCOVET_SHARED")
        if not folder:
            self.skipTest("DISCOVET_SHARED is not set")
        return Path(folder) / relative
