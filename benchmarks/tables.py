"""What a benchmark is given, and how its results are laid out."""
from dataclasses import dataclass
from pathlib import Path
from typing import Callable

import workloads
from timing import Stopwatch, Workload


@dataclass
class Bench:
    cache: Path
    watch: Stopwatch

    def workload(self, name: str) -> Workload:
        return workloads.workload(self.cache, name)


@dataclass
class Table:
    """A Markdown table. Each row is a name, and a function that measures its other cells."""
    name: str
    heading: str
    rows: dict[str, Callable[[Bench], str]]
