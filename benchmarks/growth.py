"""Small heaps, and time at ten times the size. Each figure is one run."""
from functools import partial

from checks import IN_CATALOG, IN_FILES, IN_MANIFESTS, IN_VOLUMES
from scaling import discio
from tables import Bench, Table
from timing import Stopwatch, Timing

JOBS = {
    "catalog": (discio("catalog"), IN_CATALOG),
    "extract": (discio("extract"), IN_FILES),
    "migrate": (discio("migrate"), IN_MANIFESTS),
    "pack": ('"$DISCIO" pack "$IN/tree" -o a.iso', IN_VOLUMES),
}


def once(job: str, workload: str, heap: str, bench: Bench) -> Timing:
    command, check = JOBS[job]
    return Stopwatch(bench.watch.out, 1).in_turn(bench.workload(workload), {f"JAVA_OPTS=-Xmx{heap} {command}": check})[0]


def small_heap(job: str, workload: str, bench: Bench) -> str:
    timing = once(job, workload, "256m", bench)
    return f"{timing.seconds:.1f} | {timing.peak_mib}"


def tenfold(job: str, shape: str, count: int, heap: str, bench: Bench) -> str:
    tenth, whole = (once(job, f"{shape}-{size}", heap, bench) for size in (count // 10, count))
    return f"{heap} | {tenth.seconds:.1f} | {whole.seconds:.1f} | {whole.seconds / tenth.seconds:.1f}"


SHAPES = [
    ("tiny-files", 2_000_000, "1g", ("catalog", "migrate")),
    ("alike-names", 200_000, "1g", ("catalog", "extract", "migrate")),
    ("small-images", 5000, "256m", ("catalog", "extract", "migrate")),
]

TABLES = [
    Table("heap", "Job in 256 MiB of heap | s | MiB resident",
          {f"{job}, {workload}": partial(small_heap, job, workload)
           for workload in ("media", "documents") for job in JOBS if (job, workload) != ("pack", "media")}),
    Table("growth", "Job | Heap | A tenth, s | All, s | Times",
          {f"{job}, {count:,} {shape.replace('-', ' ')}": partial(tenfold, job, shape, count, heap)
           for shape, count, heap, jobs in SHAPES for job in jobs}),
]
