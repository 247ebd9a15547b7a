"""A program that uses every public name and keyword of the package's first release.

Like `tests/released`, it must keep passing as it is.
"""

from __future__ import annotations

import json
import shlex
import sys
from pathlib import Path

import pytest

import endocert

SIX = {"p": 61, "a": 51, "b": 54}
"""By PARI/GP its group is Z/72, with t = −10, D_K = −4 and v = u = 6."""
HARD = {
    "p": 2**256 - 2**224 + 2**192 + 2**96 - 1,
    "a": -3,
    "b": -0x5AC635D8AA3A93E7B3EBBD55769886BC651D06B0CC53B0F63BCE3C3E27D2604B,
    "order": 115792089210356248762697446949407573530175331606444868048645003556665683663535,
    "factors": [456597257999],
}
"""The twist of P-256. Short work leaves the product of `PRIMES` unfactored."""
PRIMES = (1428624589419343516204097, 46523541035814968339936406074986559003387)


def test_every_keyword_and_member() -> None:
    policy = endocert.Policy(
        discriminant=-144, conductor=6, order="2^3 * 9", strict=True, require=["class_number=1"],
        allow_partial=False, allow_supersingular=False, budget=10**9, threads=1, progress=False,
    )  # fmt: skip
    search = endocert.Search(
        **policy, strategy="auto", seed=1, timeout=600, factors=[2, 3], factor_timeout=60.0,
        factor_with=None, hints=True, format_version=1, resume=False,
    )  # fmt: skip
    result = endocert.prove({**SIX, "subgroup_order": 3}, output="six.cert", name="six", **search)
    released = {
        "name": "six", "file": None, "status": "proved", "reason": None, "unchecked": [],
        "conditional": [], "trace": -10, "order": 72, "field_discriminant": -4,
        "frobenius_conductor": 6, "conductor": 6, "discriminant": -144, "cofactor": None,
        "field_discriminant_at_least": None, "j_invariant": 22, "group": [72], "twist_order": 52,
        "ring_generator": {"offset": 0, "index": 1}, "class_number": 1, "class_number_at_least": 1,
        "subgroup_order": 3, "subgroup_cofactor": 24, "subgroup_prime": "proved",
        "embedding_degree": 1, "embedding_degree_at_least": None, "glv_beta": None,
        "glv_lambda": None, "certificate_path": "six.cert", "exit_code": 0,
    }  # fmt: skip
    assert {key: getattr(result, key) for key in released} == released
    inert = {"prime": 3, "depth": 1, "level": 1, "splitting": "inert"}
    assert inert.items() <= result.volcanoes[1].items()
    assert result and not result.supersingular and isinstance(result.notes, list)
    assert result.to_dict()["conductor"] == 6 and json.loads(result.to_json())["conductor"] == "6"

    result.save("copy.cert")
    content = Path("copy.cert").read_bytes()
    assert content == result.certificate == endocert.pack(endocert.inspect("six.cert"))
    assert result.explain() == endocert.explain(content)
    assert "<svg" in result.draw() and "graph" in endocert.draw(result, format="dot")
    assert endocert.verify(content, SIX, **policy).curve_sha256 == result.curve_sha256
    assert endocert.verify(result).certificate_sha256 == result.certificate_sha256


def test_folders_and_the_catalogue() -> None:
    Path("six.json").write_text(endocert.convert(SIX, to="json", short_form=True))
    curves = [Path("six.json"), "secp256k1"]
    proved = endocert.prove_all(curves, certs="certs", shard=(1, 1), no_hints=True, factor=2)
    assert [(it.conductor, it.line) for it in proved] == [(6, 1), (1, None)]
    results = endocert.verify_all("certs", "*.json", glob=True, shard="1/1", check=False, order=71)
    assert [(it.file, it.status) for it in results] == [("./six.json", "rejected")]
    assert any(it["name"] == "P-256" and it["bits"] == 256 for it in endocert.catalogue())
    assert callable(endocert.endomorphism_order)
    assert endocert.Progress._fields[:4] == ("curve", "stage", "seconds", "finished")


def test_exceptions_and_an_outside_program() -> None:
    with pytest.raises(endocert.Rejected) as rejected:
        endocert.prove(SIX, conductor=1)
    assert [it.conductor for it in rejected.value.results] == [6]
    with pytest.raises(endocert.InvalidInput):
        endocert.prove({**SIX, "p": 15})
    with pytest.warns(endocert.Caveat):
        endocert.prove({**SIX, "seed": 1})
    with pytest.raises(endocert.Partial) as partial:
        endocert.prove(HARD, factor_timeout=0)
    assert partial.value.result is not None
    assert partial.value.result.cofactor == PRIMES[0] * PRIMES[1]
    program = shlex.join([sys.executable, "-c", f"print({PRIMES[0]})"])
    assert endocert.prove(HARD, factor_timeout=0, factor_with=program).status == "proved"

    assert issubclass(endocert.Partial, endocert.Undecided)
    assert issubclass(endocert.InvalidInput, ValueError)
    errors = (endocert.Rejected, endocert.InvalidInput, endocert.Undecided)
    assert all(issubclass(error, endocert.Error) for error in errors)
