"""Runs shell commands, and times them as whole processes."""
import os
import shutil
import statistics
import subprocess
import sys
import time
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

ROOT = Path(__file__).resolve().parent.parent

# Whether an output folder holds the files with these digests.
Check = Callable[[Path, list[str]], bool]


@dataclass
class Workload:
    folder: Path
    digests: list[str]


@dataclass
class Timing:
    seconds: float
    peak_mib: int


def shell(command: str, **variables: Path) -> str:
    return subprocess.run(["bash", "-eo", "pipefail", "-c", command], env=environment(variables),
                          check=True, capture_output=True, encoding="utf-8").stdout


def environment(variables: dict[str, Path]) -> dict[str, str]:
    return os.environ | {"LC_ALL": "C.UTF-8", "DISCIO": str(ROOT / "discio")} | {k: str(v) for k, v in variables.items()}


@dataclass
class Stopwatch:
    out: Path
    rounds: int

    def once(self, command: str, workload: Workload, check: Check | None) -> Timing:
        """Runs a command in an empty folder, with the workload's folder as $IN."""
        shutil.rmtree(self.out, ignore_errors=True)
        self.out.mkdir()
        start = time.perf_counter()
        # A child of this process would count its memory too, so GNU time stands between.
        done = subprocess.run(["/usr/bin/time", "-f", "%M", "bash", "-e", "-c", command], cwd=self.out,
                              env=environment({"IN": workload.folder}), capture_output=True, encoding="utf-8")
        seconds = time.perf_counter() - start
        if done.returncode:
            sys.exit(f"error: this failed: {command}\n{done.stderr}")
        if check and not check(self.out, workload.digests):
            sys.exit(f"error: the output of this is not the workload's: {command}")
        return Timing(seconds, int(done.stderr.split()[-1]) >> 10)

    def in_turn(self, workload: Workload, commands: dict[str, Check | None]) -> list[Timing]:
        """The median time and greatest memory of each command. The first round's outputs are checked."""
        shutil.rmtree(self.out, ignore_errors=True)
        sources = "tree" if any("$IN/tree" in command for command in commands) else "images"
        shell(f'find "$IN/{sources}" "$IN"/text* -type f -exec cat {{}} + >/dev/null 2>&1 || true', IN=workload.folder)
        rounds = [[self.once(command, workload, check if turn == 0 else None) for command, check in commands.items()]
                  for turn in range(self.rounds)]
        return [Timing(statistics.median(t.seconds for t in runs), max(t.peak_mib for t in runs)) for runs in zip(*rounds)]
