"""The package against a real SageMath."""

from __future__ import annotations

import doctest
import pickle
from collections.abc import Iterator
from importlib import import_module
from importlib.util import find_spec
from itertools import product
from operator import mul
from typing import Any

import pytest
from support import known_rings

import endocert

sage: Any = import_module("sage.all" if find_spec("sage.all") else "sage.all__sagemath_schemes")
GF, EllipticCurve = sage.GF, sage.EllipticCurve
Curve = type(EllipticCurve(GF(11), [3, 3]))

FIELDS = [2, 3, 4, 5, 7, 8, 9, 11, 13, 16, 25, 27, 32, 49, 61, 64, 81, 121, 127, 128, 243, 256, 257]


def has_discriminant(curve: Any, discriminant: int) -> bool:
    """Whether that is the discriminant of End(E) for an ordinary curve, by Deuring's lifting."""
    divides = curve.frobenius_discriminant() % discriminant == 0
    polynomial = sage.ZZ["x"](sage.pari.polclass(discriminant))
    return bool(divides and polynomial(curve.j_invariant()) == 0)


def test_the_examples_of_its_documentation(monkeypatch: pytest.MonkeyPatch) -> None:
    """They are read from the Sage at hand, and run with our function in place of its method."""
    text = Curve.endomorphism_order.__doc__.replace("sage: ", ">>> ").replace("....: ", "... ")
    examples = doctest.DocTestParser().get_examples(text)
    assert sum("endomorphism_order()" in example.source for example in examples) >= 5
    for example in examples:
        example.source = example.source.replace("^", "**")
    monkeypatch.setattr(Curve, "endomorphism_order", endocert.endomorphism_order)
    test = doctest.DocTest(examples, dict(vars(sage)), "endomorphism_order", None, None, None)
    assert doctest.DocTestRunner(optionflags=doctest.NORMALIZE_WHITESPACE).run(test).failed == 0


def every_curve(field: Any) -> Iterator[Any]:
    """A curve for each j, and every twist at 0 and 1728."""
    for j in field:
        curve = EllipticCurve(j=j)
        yield from curve.twists() if j in (0, 1728) else [curve]


@pytest.mark.parametrize("size", FIELDS)
def test_every_j_of_a_small_field(size: int) -> None:
    for curve in every_curve(GF(size, "a")):
        if curve.frobenius_discriminant() == 0:
            with pytest.raises(endocert.InvalidInput, match="supersingular"):
                endocert.endomorphism_order(curve)
            continue
        ours = endocert.endomorphism_order(curve)
        assert ours.number_field() is curve.frobenius_order().number_field()
        if curve.is_supersingular():
            assert ours == curve.endomorphism_order(), curve
        elif ours != curve.endomorphism_order():
            assert has_discriminant(curve, ours.discriminant()), curve


def test_known_rings_with_their_own_moduli() -> None:
    for keys, (_, field_discriminant, _, conductor) in known_rings("small"):
        ring = GF(keys["p"])["z"]
        modulus = ring(keys.get("modulus", "z"))
        field = GF(keys["p"] ** modulus.degree(), "w", modulus=modulus)
        curve = EllipticCurve([ring(it)(field.gen()) for it in keys["ainvs"]])
        assert endocert.verify(endocert.prove(curve), keys)
        order = endocert.endomorphism_order(curve)
        assert order.discriminant() == conductor**2 * field_discriminant
        assert has_discriminant(curve, order.discriminant())


def test_the_class_polynomial_can_refuse() -> None:
    curve = EllipticCurve(GF(7), [2, 4, 4, 0, 1])
    assert has_discriminant(curve, -27) and not has_discriminant(curve, -3)


def test_bisson_sutherland_2() -> None:
    p = 50272551883931021408091448710235646749904660980498576680086699865431843568847
    b = 14262957895783764742987524732821199570860243293007735537575027051453663494306
    curve = EllipticCurve(GF(p), [-3, b])
    curve.set_order(p + 1 - 1200)
    order = endocert.endomorphism_order(curve)
    assert (order.conductor(), order.discriminant()) == (852857, -7 * 852857**2)
    assert curve.frobenius_order().is_suborder(order) and "conductor 852857" in repr(order)


def test_a_name_and_a_result_give_orders_too() -> None:
    assert endocert.endomorphism_order("secp256k1").discriminant() == -3
    result = endocert.prove("Curve25519")
    order = endocert.endomorphism_order(result)
    assert (order.discriminant(), order.conductor()) == (result.discriminant, 2)
    assert "Maximal Order" in repr(endocert.endomorphism_order("P-256"))
    assert pickle.loads(pickle.dumps(order)) == order
    (rejected,) = endocert.prove_all("secp256k1", conductor=2, check=False)
    with pytest.raises(endocert.Rejected):
        endocert.endomorphism_order(rejected)


def fields() -> dict[str, Any]:
    """One field of each of Sage's implementations."""
    x, y = GF(5)["x"].gen(), GF(25, "a")["y"].gen()
    gaussian = sage.NumberField(sage.QQ["x"]([1, 0, 1]), "i")
    return {
        "givaro": GF(5**3, "x", modulus=x**3 + x + 1),
        "ntl": GF(2**31, "b"),
        "pari": GF(10007**3, "p"),
        "no variable": GF(3**7),
        "degree 1": GF(101, modulus="primitive"),
        "large prime": GF(2**61 - 1),
        "residue field": gaussian.residue_field(gaussian.ideal(7)),
        "prime residue field": sage.ZZ.residue_field(sage.ZZ(103)),
        "over a subfield": GF(5**4).over(GF(5**2)),
        "quotient": x.parent().quotient(2 * x**2 + 1, "t"),
        "tower": y.parent().quotient(y**2 - y.base_ring().gen(), "t"),
    }


@pytest.mark.parametrize("kind", fields())
def test_each_kind_of_field(kind: str) -> None:
    field = fields()[kind]
    curve = EllipticCurve(field, [1, field.gen(), 0, 0, field.gen() ** 2 + field.gen() + 1])
    result = endocert.prove(curve, allow_supersingular=True)
    if kind in ("over a subfield", "quotient", "tower"):
        # Sage cannot count points here.
        powers = [field.gen() ** exponent for exponent in range(4 if kind != "quotient" else 2)]
        elements = [sum(map(mul, it, powers)) for it in product(range(5), repeat=len(powers))]
        cubic, half = curve.division_polynomial(2), (len(elements) - 1) // 2
        assert result.order == 1 + sum(
            2 * (cubic(x) ** half == 1) + (cubic(x) == 0) for x in elements
        )
    else:
        assert result.order == curve.cardinality()


def test_a_known_order_is_a_hint_and_is_checked() -> None:
    p = 2**255 - 19
    curve = EllipticCurve(GF(p), [1, 3])
    curve.set_order(p, check=False)
    # A search that had counted the points would name their number instead.
    with pytest.raises(endocert.Rejected, match="--no-hints finds the true one"):
        endocert.prove(curve)


def test_sage_values_in_keys_and_options() -> None:
    field = GF(49, "a")
    curve = EllipticCurve(field, [field.gen(), sage.QQ(1) / 2])
    point = curve.gens()[0]
    keys = {"p": sage.ZZ(7), "modulus": field.modulus(), "a": field.gen(), "b": sage.QQ(1) / 2}
    keys |= {"generator": point, "subgroup_order": point.order()}
    result = endocert.prove(keys, order=curve.order(), timeout=sage.RR(60), seed=sage.ZZ(1))
    assert endocert.verify_all([result], curve)[0].order == curve.order()
    assert endocert.prove({"p": 7, "a": GF(7)(3), "b": GF(7)(3)}).order == 6


@pytest.mark.parametrize("ring", [sage.QQ, sage.Zmod(35), GF(5).algebraic_closure()])
def test_other_rings_are_refused(ring: Any) -> None:
    with pytest.raises(endocert.InvalidInput, match="not over a finite field"):
        endocert.prove(EllipticCurve(ring, [1, 1]))


@pytest.mark.filterwarnings("ignore:.*written in the Weierstrass form:endocert.Caveat")
@pytest.mark.parametrize("name", ["secp112r2", "Ed25519", "K-163", "FourQ", "BLS12-381-G2"])
def test_sage_reads_what_convert_writes(name: str) -> None:
    names = dict(vars(sage))
    preparse = import_module("sage.repl.preparse").preparse
    exec(preparse(endocert.convert(name, to="sage")), names)  # noqa: S102
    expected = endocert.prove(name)
    assert (expected.order * names["E"].random_point()).is_zero()
    assert endocert.prove(names["E"]).curve_sha256 == expected.curve_sha256
