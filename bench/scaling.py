"""Measures the time and memory of ten times the steps, and of ten times the curves."""

from __future__ import annotations

import argparse
import json
import random
from collections.abc import Callable, Iterator
from pathlib import Path
from statistics import median

import harness
from harness import Bench, Command, duration, note, rounded, size, table

FACTORS = (1, 10, 100)
PRIME = 2**61 - 1
# From large_conductor(72, 1096) of growth.gp.
LONG_WALKS = harness.HERE / "curves/long-walks.json"

# A count of steps or of curves, and a maker of commands that each do that work afresh.
Case = tuple[int, Callable[[], Command]]


def long_certificates(bench: Bench, copies: int) -> Iterator[Case]:
    """Verifications of a certificate with its relations repeated, each copy checked anew."""
    certificate = bench.folder / "short.cert"
    bench.command("endocert", "prove", LONG_WALKS, "-o", certificate).run()
    content = bench.inspect(certificate)
    relations = [witness for witness in content["witnesses"] if "relation" in witness]
    others = [witness for witness in content["witnesses"] if "relation" not in witness]
    for factor in FACTORS:
        repeated = relations * (copies * factor)
        long = bench.folder / f"long-{factor}.cert"
        packer = bench.command("endocert", "pack", "-", "-o", long)
        packer.run(json.dumps({**content, "witnesses": others + repeated}))

        def verify(long: Path = long) -> Command:
            return bench.command("endocert-verify", long, "--budget", str(2**63))

        yield sum(len(witness["relation"]["steps"]) for witness in repeated), verify


def curve_files(bench: Bench, count: int) -> list[Path]:
    """Files of seeded random curves over one 61-bit field, with no stated order."""
    draw, folder = random.Random(1), bench.new_folder()
    files = [folder / f"{index}.json" for index in range(count)]
    for file in files:
        curve = {"p": PRIME, "a": draw.randrange(PRIME), "b": draw.randrange(PRIME)}
        file.write_text(json.dumps({key: str(n) for key, n in curve.items()}), encoding="utf-8")
    return files


def many_curves(bench: Bench, count: int, proving: bool) -> Iterator[Case]:
    """Runs with `--certs`: proofs into an empty folder, or checks against a full one."""
    for factor in FACTORS:
        files, full = curve_files(bench, count * factor), bench.new_folder()
        if not proving:
            bench.command("endocert", "prove", "--certs", full, *files).run()

        def command(files: list[Path] = files, full: Path = full) -> Command:
            if proving:
                return bench.command("endocert", "prove", "--certs", bench.new_folder(), *files)
            return bench.command("endocert-verify", "--certs", full, *files)

        yield len(files), command


def measure(title: str, cases: Iterator[Case], repeats: int) -> Iterator[list[str]]:
    """A row for each case, with its ratios to the case before."""
    before: tuple[float, float] | None = None
    for count, command in cases:
        note(f"{title}: {count}")
        peak = command().peak_bytes()
        seconds = median(command().run().seconds for _ in range(repeats))
        growth = [f"{rounded(x / y)}×" for x, y in zip((seconds, peak), before or ())] or ["–"] * 2
        yield [title, f"{count:,}", duration(seconds), growth[0], size(peak), growth[1]]
        before = seconds, peak


def scale(bench: Bench, arguments: argparse.Namespace) -> None:
    """Measures the three kinds of work."""
    kinds = {
        "verify steps": long_certificates(bench, arguments.copies),
        "prove curves": many_curves(bench, arguments.curves, proving=True),
        "verify curves": many_curves(bench, arguments.curves, proving=False),
    }
    rows = [row for kind, cases in kinds.items() for row in measure(kind, cases, arguments.repeats)]
    head = ["Work", "Count", "Time", "Rise in time", "Peak memory", "Rise in memory"]
    setting = f"{harness.machine()}; runs of each: {arguments.repeats}."
    bench.publish("scaling", f"{setting}\n\n{table(head, rows)}")


if __name__ == "__main__":
    flags = harness.parser(__doc__)
    flags.add_argument("--repeats", type=harness.positive, default=3, help="runs of each case")
    flags.add_argument("--copies", type=harness.positive, default=1, help="fewest copies of a walk")
    flags.add_argument("--curves", type=harness.positive, default=20, help="fewest curves")
    harness.main(flags, scale)
