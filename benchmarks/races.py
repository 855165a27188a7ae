"""Our commands against the native tools."""
from dataclasses import dataclass
from functools import partial

from checks import IN_CATALOG, IN_FILES, IN_VOLUMES, digests_by, lists_all, sums_agree
from tables import Bench, Table
from timing import Check, shell
from workloads import MASTER

EACH_IMAGE = 'for image in "$IN"/images/*.iso; do name=${image##*/}; %s; done'
CHAIN = EACH_IMAGE % f'7zz x -bso0 -o"tree/$name" "$image"; {MASTER} -o "volume-$name" tree; 7zz h -scrcSHA256 tree >>sums; rm -r tree'
EXTRACTORS = {"7zz x": EACH_IMAGE % '7zz x -bso0 -o"$name" "$image"', "bsdtar": EACH_IMAGE % 'mkdir "$name"; bsdtar -xf "$image" -C "$name"'}


@dataclass
class Race:
    job: str
    workload: str
    target: float
    ours: str
    peers: dict[str, str]
    check: Check
    peer_check: Check | None = None


RACES = [
    Race("migrate", "media", 2.0, 'migrate "$IN/images" -o . --capacity dvd', {"7zz, genisoimage": CHAIN}, IN_VOLUMES),
    Race("migrate", "documents", 2.0, 'migrate "$IN/images" -o . --capacity dvd', {"7zz, genisoimage": CHAIN}, IN_VOLUMES),
    *(Race("catalog", name, target, 'catalog "$IN/images" -o . --format jsonl', {"7zz t": EACH_IMAGE % '7zz t -scrcSHA256 "$image" >>sums'},
           IN_CATALOG, sums_agree) for name, target in (("media", 1.1), ("documents", 0.7))),
    *(Race("extract", name, target, 'extract "$IN/images" -o .', EXTRACTORS, IN_FILES) for name, target in (("media", 1.0), ("documents", 1.2))),
    Race("pack", "documents", 1.3, 'pack "$IN/tree" -o a.iso --hash none', {"genisoimage": f'{MASTER} -o a.iso "$IN/tree"'}, IN_VOLUMES),
    Race("ls", "documents", 1.0, 'ls "$IN/images" >list', {"7zz l": EACH_IMAGE % '7zz l "$image" >list'}, lists_all),
    Race("dclz", "text", 1.2, 'dclz <"$IN/text" >packed', {"compress": 'compress -b12 <"$IN/text" >packed'},
         digests_by('"$DISCIO" dclz -d <packed | openssl dgst -sha256 -r'), digests_by("compress -d <packed | openssl dgst -sha256 -r")),
    Race("dclz -d", "text", 1.2, 'dclz -d <"$IN/text.dclz" >text', {"compress -d": 'compress -d <"$IN/text.Z" >text'}, IN_FILES),
]


def run(race: Race, bench: Bench) -> str:
    commands = {'"$DISCIO" ' + race.ours: race.check} | dict.fromkeys(race.peers.values(), race.peer_check or race.check)
    ours, *others = bench.watch.in_turn(bench.workload(race.workload), commands)
    name, peer = min(zip(race.peers, others), key=lambda named: named[1].seconds)
    return (f"{ours.seconds:.1f} | {ours.peak_mib} | {name} | {peer.seconds:.1f} | {peer.peak_mib} "
            f"| {peer.seconds / ours.seconds:.2f} | {race.target}")


def check_sizes(bench: Bench) -> str:
    folder = bench.workload("text").folder
    ours = int(shell('"$DISCIO" dclz <"$IN/text" | wc -c', IN=folder))
    peer = (folder / "text.Z").stat().st_size
    return f"{ours} | {peer} | {ours / peer:.3f} | at most 1.02"


TABLES = [
    Table("races", "Job | Ours, s | MiB | Peer | s | MiB | Ratio | Target",
          {f"{race.job}, {race.workload}": partial(run, race) for race in RACES}),
    Table("sizes", "Job | Ours, bytes | compress -b12 | Ratio | Target", {"dclz, text": check_sizes}),
]
