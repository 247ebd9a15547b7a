"""Measures how proving time, verifying time and certificate size grow with the discriminant."""

from __future__ import annotations

import argparse
import json
import math
import subprocess
import time
from dataclasses import dataclass, field
from pathlib import Path

import harness
import plot
from harness import Bench, BenchError, duration, note, size, table

FAMILIES = {"large_conductor": "large conductor", "large_field": "large D_K"}
STRATEGIES = ("auto", "ascend")
FAULT = "a fault"
BITS = [*range(40, 168, 16), *range(168, 513, 32)]


@dataclass(frozen=True)
class Point:
    """One proof. `bits` are those of t² − 4q, and `ring_bits` those of End(E)'s discriminant."""

    bits: int
    ring_bits: int
    proving: float
    verifying: float
    size: int


@dataclass
class Series:
    """The proofs of one family by one strategy, and why there are no more."""

    family: str
    strategy: str
    points: list[Point] = field(default_factory=list)
    end: str | None = None

    @property
    def label(self) -> str:
        """Its name in the plot and the tables."""
        return f"{self.strategy}, {FAMILIES[self.family]}"


def prove(bench: Bench, curve: Path, strategy: str, limit: float) -> Point:
    """Proves and verifies a curve, each with an empty cache and at most `limit` seconds."""
    folder = bench.new_folder()
    certificate = folder / "curve.cert"
    flags = ["--json", "--strategy", strategy, "--factor-timeout", str(limit)]
    prover = bench.command("endocert", "prove", curve, "-o", certificate, *flags, cache=folder)
    proved = prover.run(limit=limit)
    verified = bench.command("endocert-verify", certificate, "--curve", curve).run(limit=limit)
    result = proved.json()
    frobenius = int(result["frobenius_conductor"]) ** 2 * int(result["field_discriminant"])
    bits = frobenius.bit_length(), int(result["discriminant"]).bit_length()
    return Point(*bits, proved.seconds, verified.seconds, certificate.stat().st_size)


def paper_bound(bits: float) -> float:
    """L(q)^(1/√2) for 4q = 2^bits."""
    log_q = (bits - 2) * math.log(2)
    return math.exp(math.sqrt(log_q * math.log(log_q) / 2))


def draw(everything: list[Series]) -> str:
    """The three panels. In each, the paper's bound is scaled to meet ascend's last point."""
    panels = []
    for title, key, unit in (
        ("Proving time", "proving", duration),
        ("Verifying time", "verifying", duration),
        ("Certificate size", "size", size),
    ):
        lines = [
            plot.Line(
                series.label,
                [(point.bits, getattr(point, key)) for point in series.points],
                colour=plot.COLOURS[STRATEGIES.index(series.strategy)],
                hollow=series.family == "large_field",
            )
            for series in everything
            if series.points
        ]
        anchors = [line for line in lines if line.label.startswith("ascend")] or lines
        last_bits, last = anchors[0].points[-1]
        scale = last / paper_bound(last_bits)
        guide = [(float(bits), scale * paper_bound(bits)) for bits in range(8, 1024, 2)]
        panels.append(plot.Panel(title, unit, lines, guide))
    return plot.svg(panels, "bits of t² − 4q", "L(q)^(1/√2), scaled")


def report(everything: list[Series], arguments: argparse.Namespace) -> str:
    """The figures in words and tables."""
    ends = [
        [series.label, str(series.points[-1].bits) if series.points else "–", series.end or "–"]
        for series in everything
    ]
    rows = [
        [series.label, str(point.bits), str(point.ring_bits)]
        + [duration(point.proving), duration(point.verifying), size(point.size)]
        for series in everything
        for point in series.points
    ]
    head = ["Series", "Bits of t² − 4q", "Bits of disc End(E)", "Proving", "Verifying", "Size"]
    parts = [
        f"{harness.machine()}; seed {arguments.seed}; at most {arguments.limit} s for one proof.",
        "![Proving time, verifying time and size against the discriminant's bits](growth.svg)",
        table(["Series", "Most bits proved", "What ended it"], ends),
        "<details><summary>Every point</summary>",
        table(head, rows),
        "</details>",
    ]
    return "\n\n".join(parts)


def extend(bench: Bench, series: Series, bits: int, seed: int, limit: float) -> None:
    """Adds the point of this size to a series."""
    curve = bench.folder / f"{series.family}-{bits}.json"
    if not curve.exists():
        content = harness.gp("growth.gp", f"{series.family}({bits}, {1024 * seed + bits})")
        curve.write_text(json.dumps(content), encoding="utf-8")
    point = prove(bench, curve, series.strategy, limit)
    series.points.append(point)
    note(f"{series.label}, {point.bits} bits: {duration(point.proving)}, {size(point.size)}")


def grow(bench: Bench, arguments: argparse.Namespace) -> None:
    """Takes the sizes in turn, and rewrites the page after each, so a kill loses little."""
    everything = [Series(family, strategy) for strategy in STRATEGIES for family in FAMILIES]
    deadline = time.monotonic() + arguments.budget
    for bits in sorted(arguments.bits):
        for series in (series for series in everything if series.end is None):
            limit = min(arguments.limit, deadline - time.monotonic())
            reached = "the time limit" if limit == arguments.limit else "the run's total budget"
            try:
                if limit <= 0:
                    raise subprocess.TimeoutExpired("endocert", 0)
                extend(bench, series, bits, arguments.seed, limit)
            except subprocess.TimeoutExpired:
                series.end = f"{reached}, at {bits} bits"
            except BenchError as error:
                # Exit code 3 is a work limit. Any other failure is a fault, which fails the run.
                series.end = f"{'a work limit' if error.code == 3 else FAULT}, at {bits} bits"
                note(str(error))
            if series.end:
                note(f"{series.label}: ended by {series.end}")
        if bench.page and any(series.points for series in everything):
            harness.write(bench.page.with_name("growth.svg"), draw(everything))
            bench.rewrite("growth", report(everything, arguments))
    print(report(everything, arguments))
    if any(series.end and series.end.startswith(FAULT) for series in everything):
        raise BenchError("a series ended in a fault; its message is above")


def size_in_bits(text: str) -> int:
    """An argument that both families of curves can meet."""
    if not 32 <= int(text) < 1024:
        raise argparse.ArgumentTypeError("sizes run from 32 to 1023 bits")
    return int(text)


if __name__ == "__main__":
    flags = harness.parser(__doc__)
    flags.add_argument("--bits", type=size_in_bits, nargs="+", default=BITS, help="the sizes")
    flags.add_argument("--limit", type=harness.positive, default=600, help="seconds for one proof")
    flags.add_argument("--budget", type=harness.positive, default=7200, help="seconds in all")
    flags.add_argument("--seed", type=harness.positive, default=1, help="chooses the curves")
    harness.main(flags, grow)
