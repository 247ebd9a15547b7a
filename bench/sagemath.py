"""Times `endocert prove` against SageMath's `endomorphism_order`, which gives no certificate."""

from __future__ import annotations

import argparse
import json
import subprocess
from pathlib import Path
from statistics import median

import harness
from harness import Bench, BenchError, Command, duration, note, table

CURVES = ["P-256", "secp256k1", "Curve25519", "Bisson-Sutherland-1", "Bisson-Sutherland-2"]

# SageMath gets what the catalogue gives us: the order, and the primes of the discriminant.
PEER = """
import json, sys, time
from sage.all__sagemath_schemes import GF, EllipticCurve, pari
given = json.load(sys.stdin)
pari.allocatemem(2**28, 2**32, silent=True)
pari.addprimes(given["primes"])
curve = EllipticCurve(GF(given["p"]), given["ainvs"])
curve.set_order(given["order"])
start = time.perf_counter()
discriminant = curve.endomorphism_order().discriminant()
seconds = time.perf_counter() - start
print(json.dumps({"seconds": seconds, "discriminant": str(discriminant)}))
"""


def measure(bench: Bench, name: str, arguments: argparse.Namespace) -> list[str]:
    """The row of one catalogue curve over a prime field."""
    note(name)
    certificate = bench.new_folder() / "curve.cert"
    prover = bench.command("endocert", "prove", name, "--json", "-o", certificate)
    runs = [prover.run() for _ in range(arguments.repeats)]
    ours, result = median(run.seconds for run in runs), runs[0].json()
    content = bench.inspect(certificate)
    given = {
        "p": int(content["statement"]["curve"]["p"]),
        "ainvs": [int(value) for value in content["statement"]["curve"]["ainvs"]],
        "order": int(result["order"]),
        "primes": [int(prime) for prime in content["factorization"]["field_discriminant"]],
    }
    peer = Command([arguments.python, "-c", PEER])
    try:
        answers = [peer.run(json.dumps(given), arguments.limit).json() for _ in runs]
    except subprocess.TimeoutExpired:
        return [name, f"over {arguments.limit} s", duration(ours), "–"]
    except BenchError as error:
        cause = str(error).splitlines()[-1].partition(":")[0]
        note(str(error))
        return [name, f"fails: `{cause}`", duration(ours), "–"]
    if answers[0]["discriminant"] != result["discriminant"]:
        raise BenchError(f"{name}: SageMath finds the discriminant {answers[0]['discriminant']}")
    theirs = median(answer["seconds"] for answer in answers)
    return [name, duration(theirs), duration(ours), f"{harness.rounded(ours / theirs)}×"]


def compare(bench: Bench, arguments: argparse.Namespace) -> None:
    """Measures every curve."""
    asking = [arguments.python, "-c", "from sage.version import version; print(version)"]
    version = Command(asking).run().output.strip()
    rows = [measure(bench, name, arguments) for name in CURVES]
    setting = f"{harness.machine()}; passagemath {version}; runs of each: {arguments.repeats}."
    bench.publish("sage", f"{setting}\n\n{table(['Curve', 'SageMath', 'endocert', 'Ratio'], rows)}")


if __name__ == "__main__":
    flags = harness.parser(__doc__)
    flags.add_argument("--python", type=Path, required=True, help="a Python that has SageMath")
    flags.add_argument("--repeats", type=harness.positive, default=3, help="runs of each curve")
    flags.add_argument("--limit", type=harness.positive, default=60, help="seconds for SageMath")
    harness.main(flags, compare)
