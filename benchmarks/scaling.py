"""Start-up, and how well the time after it is used."""
from functools import partial

from checks import IN_CATALOG, IN_FILES, IN_VOLUMES, lists_all, sums_agree
from tables import Bench, Table

CHECKS = {"catalog": IN_CATALOG, "extract": IN_FILES, "migrate": IN_VOLUMES, "ls": lists_all}
ARGUMENTS = {"catalog": "-o . --format jsonl", "extract": "-o .", "migrate": "-o .", "ls": ">list"}
TWO_AT_ONCE = 'ls "$IN"/images/*.iso | xargs -d "\\n" -P 2 -n 1 sh -c \'%s\''
LIMITS = {
    "catalog": (TWO_AT_ONCE % '7zz t -scrcSHA256 "$0" >>sums', sums_agree),
    "extract": (TWO_AT_ONCE % 'mkdir "${0##*/}"; bsdtar -xf "$0" -C "${0##*/}"', IN_FILES),
}


def discio(job: str, images: str = "images") -> str:
    return f'"$DISCIO" {job} "$IN/{images}" {ARGUMENTS[job]}'


def start_up(job: str, target: float, bench: Bench) -> str:
    [timing] = bench.watch.in_turn(bench.workload("small-images-1"), {discio(job): CHECKS[job]})
    return f"{timing.seconds:.2f} | {timing.peak_mib} | {target}"


def workers(job: str, bench: Bench) -> str:
    """A worker is a thread with a core, which its share of compiling and collecting must use too."""
    def on(count: int, images: str) -> str:
        return f"taskset -c 0-{count - 1} {discio(job, images)} --targetParallelism={count}"

    start = bench.watch.in_turn(bench.workload("small-images-1"), {on(count, "images"): CHECKS[job] for count in (1, 2)})
    limit_command, limit_check = LIMITS[job]
    commands = {on(count, "images"): CHECKS[job] for count in (1, 2)}
    commands |= {on(count, "images/media-0.iso"): None for count in (1, 2)} | {limit_command: limit_check}
    *ours, limit = bench.watch.in_turn(bench.workload("media"), commands)
    one, two, single_one, single_two = (run.seconds - idle.seconds for run, idle in zip(ours, start * 2))
    return (f"{limit.seconds:.1f} | {two:.1f} | {limit.seconds / two:.0%} | {one:.1f} | {one / two:.2f} "
            f"| {single_one:.1f}, {single_two:.1f} | {single_one / single_two:.2f}")


TABLES = [
    Table("start-up", "Job | s | MiB | Target, s",
          {job: partial(start_up, job, 0.5 if job == "ls" else 2.5) for job in CHECKS}),
    Table("workers", "Job | Limit, s | Two workers, s | Of the limit | One worker, s | Gain | One image, s | Gain",
          {job: partial(workers, job) for job in LIMITS}),
]
