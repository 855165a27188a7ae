"""Makes the workloads from a seed, and keeps them."""
import hashlib
import json
import os
import random
import shutil
from functools import partial
from pathlib import Path

from timing import Workload, shell

MASTER = "genisoimage -quiet -udf -R -J"
MIB = 1 << 20


def master(tree: Path, image: Path, sizes: dict[str, int], seed: int) -> list[str]:
    """Writes random files and their image, and returns their digests."""
    source, digests = random.Random(seed), []
    for name, size in sizes.items():
        content = source.randbytes(size)
        (tree / name).parent.mkdir(parents=True, exist_ok=True)
        (tree / name).write_bytes(content)
        digests.append(hashlib.sha256(content).hexdigest())
    shell(f'{MASTER} -o "$IMAGE" "$TREE"', IMAGE=image, TREE=tree)
    return digests


def make_media(folder: Path) -> list[str]:
    digests = []
    for disc in range(4):
        digests += master(folder / "tree", folder / f"images/media-{disc}.iso", {f"clip-{n}.bin": 32 * MIB for n in range(64)}, disc)
    shutil.rmtree(folder / "tree")
    return digests


def make_documents(folder: Path) -> list[str]:
    source = random.Random(0)
    sizes = {f"folder-{n // 200}/document-{n}.dat": source.randint(1 << 10, 16 << 10) for n in range(200_000)}
    return master(folder / "tree", folder / "images/documents.iso", sizes, 1)


def make_text(folder: Path) -> list[str]:
    """Made-up words, as often as Zipf's law has them."""
    source, digest = random.Random(2), hashlib.sha256()
    words = ["".join(source.choices("eeettaaooiinnsshhrrdlcumwfgypbvk", k=source.randint(2, 9))) for _ in range(20_000)]
    sample = source.choices(words, [1 / rank for rank in range(1, len(words) + 1)], k=4 * MIB)
    block = "\n".join(" ".join(sample[at:at + 12]) for at in range(0, len(sample), 12)).encode()[:16 * MIB]
    with open(folder / "text", "wb") as out:
        for _ in range(32):
            out.write(block)
            digest.update(block)
    shell('compress -b12 <"$IN/text" >"$IN/text.Z"; "$DISCIO" dclz <"$IN/text" >"$IN/text.dclz"', IN=folder)
    return [digest.hexdigest()]


def link_tiny_files(tree: Path, names: list[str]) -> list[str]:
    """Hard links to a thousand contents, which spares the disk millions of blocks."""
    contents = [b"tiny file %d\n" % n for n in range(1000)]
    for n, name in enumerate(names):
        (tree / name).parent.mkdir(parents=True, exist_ok=True)
        if n < len(contents):
            (tree / name).write_bytes(contents[n])
        else:
            os.link(tree / names[n % len(contents)], tree / name)
    digests = [hashlib.sha256(content).hexdigest() for content in contents]
    return [digests[n % len(contents)] for n in range(len(names))]


def make_tiny_files(count: int, folder: Path) -> list[str]:
    digests = link_tiny_files(folder / "tree", [f"folder-{n // 200}/document-{n}.dat" for n in range(count)])
    shell(f'{MASTER} -no-cache-inodes -o "$IN/images/tiny.iso" "$IN/tree"; rm -r "$IN/tree"', IN=folder)
    return digests


def make_alike_names(count: int, folder: Path) -> list[str]:
    """One directory whose names differ only past the length that ISO 9660 and Joliet keep."""
    digests = link_tiny_files(folder / "tree", [f"{'minutes of the meeting ' * 3}{n}.dat" for n in range(count)])
    shell('"$DISCIO" pack "$IN/tree" -o "$IN/alike.iso" --hash none; mv "$IN/alike.iso" "$IN/images"; rm -r "$IN/tree"', IN=folder)
    return digests


def make_small_images(count: int, folder: Path) -> list[str]:
    digests = master(folder / "tree", folder / "images/disc-0.iso", {f"document-{n}.dat": 1000 for n in range(10)}, 3)
    for n in range(1, count):
        shutil.copyfile(folder / "images/disc-0.iso", folder / f"images/disc-{n}.iso")
    return digests * count


MAKERS = {
    "media": make_media,
    "documents": make_documents,
    "text": make_text,
    **{f"tiny-files-{count}": partial(make_tiny_files, count) for count in (200_000, 2_000_000)},
    **{f"alike-names-{count}": partial(make_alike_names, count) for count in (20_000, 200_000)},
    **{f"small-images-{count}": partial(make_small_images, count) for count in (1, 500, 5000)},
}


def workload(cache: Path, name: str) -> Workload:
    folder = cache / name
    if not (folder / "digests.json").exists():
        shutil.rmtree(folder, ignore_errors=True)
        (folder / "images").mkdir(parents=True)
        (folder / "digests.json").write_text(json.dumps(sorted(MAKERS[name](folder))))
    return Workload(folder, json.loads((folder / "digests.json").read_text()))
