"""DiscIO.read() into a DoFn that opens each file, in a plain JVM with none of the launcher's flags."""
import os
import shlex
from functools import partial
from pathlib import Path

from tables import Bench, Table
from timing import ROOT, shell

# Flink would listen on every address, and leave a step with small input to one worker.
FLINK_CONFIG = """jobmanager.bind-host: 127.0.0.1
taskmanager.bind-host: 127.0.0.1
rest.bind-address: 127.0.0.1
rest.address: 127.0.0.1
execution.batch.adaptive.auto-parallelism.enabled: false
"""
FLINK = f"--runner=FlinkRunner --parallelism={os.cpu_count()} --flinkConfDir=."
OPTIONS = {
    "DirectRunner": "",
    "DirectRunner, checks off": "--enforceImmutability=false --enforceEncodability=false",
    "Flink": FLINK,
    "Flink, --fasterCopy": f"{FLINK} --fasterCopy",
}


def counts_all(out: Path, wanted: list[str]) -> bool:
    return (out / "count").read_text().split() == [str(len(wanted))]


def run(options: str, bench: Bench) -> str:
    shell('mvn -B -q -f "$ROOT/pom.xml" -Dquick -Pintegration -pl benchmarks/pipeline -am compile', ROOT=ROOT)
    jars = [f"{ROOT}/benchmarks/pipeline/target/quick/classes", (ROOT / "target/launcher/classpath").read_text().strip()]
    if "Flink" in options:
        jars.append(shell('"$ROOT/cli/extras/resolve" flink', ROOT=ROOT))
    command = (f"echo {shlex.quote(FLINK_CONFIG)} >config.yaml; java -cp {shlex.quote(':'.join(jars))} "
               f'io.github.discio.benchmarks.pipeline.OpenEachFile "$IN/images" {options} >count')
    documents = bench.workload("documents")
    [start], [whole] = (bench.watch.in_turn(load, {command: counts_all}) for load in (bench.workload("small-images-1"), documents))
    files = len(documents.digests)
    return (f"{whole.seconds:.1f} | {whole.peak_mib} | {files / whole.seconds:,.0f} | {start.seconds:.1f} "
            f"| {files / (whole.seconds - start.seconds):,.0f}")


TABLES = [
    Table("user", "Runner | s | MiB | Records a second | Start-up, s | Records a second after it",
          {name: partial(run, options) for name, options in OPTIONS.items()}),
]
