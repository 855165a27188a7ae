"""Checks that an output holds the files of a workload."""
import re
from pathlib import Path

from timing import Check, shell


def digests_by(command: str) -> Check:
    """The check that a command, run in an output folder, prints each file's digest at the start of a line."""
    return lambda out, wanted: sorted(re.findall(r"(?m)^[0-9a-f]{64}\b", shell(f'cd "$OUT"; {command}', OUT=out).lower())) == wanted


def sums_agree(out: Path, wanted: list[str]) -> bool:
    """7-Zip prints only the sum of an image's digests, each taken as a little-endian number."""
    sums = re.findall(r"SHA256 for data: +(\w{64})", (out / "sums").read_text())
    total = lambda digests: sum(int.from_bytes(bytes.fromhex(digest), "little") for digest in digests) % (1 << 256)
    return total(sums) == total(wanted)


def lists_all(out: Path, wanted: list[str]) -> bool:
    return len(set(re.findall(r"document-\d+\.dat", (out / "list").read_text()))) == len(wanted)


IN_FILES = digests_by("find . -type f ! -path './report.*' -exec openssl dgst -sha256 -r {} +")
IN_VOLUMES = digests_by("for volume in *.iso; do 7zz x -bso0 -y -tudf $volume; rm $volume; done; "
                        r"find . -type f \( -name '*.bin' -o -name '*.dat' \) -exec openssl dgst -sha256 -r {} +")
IN_CATALOG = digests_by("""grep -oh '"sha256":"[0-9a-f]*' catalog*.jsonl | cut -d'"' -f4""")
IN_MANIFESTS = digests_by("cat *.sha256")
