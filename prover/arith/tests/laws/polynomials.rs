use endocert_arith::{Field, Modulus, Poly};
use endocert_control::Random;
use rand::RngCore;

use crate::in_every_field;

fn monic(f: &Field, below: u32, random: &mut Random) -> Poly {
    let degree = 1 + (random.next_u32() % below) as usize;
    Poly::random(f, degree, random) + Poly::one(f).shifted(degree)
}

#[test]
fn products_match_the_definition() {
    in_every_field(6, |f, random| {
        let (a, b) = (monic(f, 150, random), monic(f, 90, random));
        let largest = f.decode(&(f.size().clone() - 1)).unwrap();
        let full = Poly::new(f, vec![largest; 64]);
        for (a, b) in [(&a, &b), (&b, &b), (&full, &full)] {
            let mut expected = Poly::zero(f);
            for (i, coefficient) in a.coefficients().enumerate() {
                expected.add_scaled(&b.shifted(i), &coefficient);
            }
            assert_eq!(a * b, expected);
            for range in [0..40, 30..100, 63..64, 70..400] {
                assert_eq!(a.mul_slice(b, range.clone()), expected.slice(range));
            }
        }
    });
}

#[test]
fn long_products_and_residues_have_the_right_values() {
    // These fill one to four groups of transform primes, then all; the last is past them.
    for bits in [13, 31, 64, 90, 188, 286, 384, 1024, 1088] {
        let f = &Field::prime(&crate::prime(bits)).unwrap();
        let random = &mut endocert_control::Control::new(1).random("long", bits.into());
        for n in [1023, 1024, 1025, 2500, 4096] {
            let (x, a) = (f.random(random), Poly::random(f, n, random));
            assert_eq!(a.square().evaluate(&x), f.square(&a.evaluate(&x)));
            let modulus = Modulus::new(&(Poly::random(f, n, random) * Poly::linear(f, &x)));
            assert_eq!(modulus.square(&a).evaluate(&x), f.square(&a.evaluate(&x)));
            let full = Poly::new(f, vec![f.decode(&(f.size().clone() - 1)).unwrap(); n]);
            let counts: Vec<_> = (1..2 * n as i64).map(|k| k.min(2 * n as i64 - k)).collect();
            assert_eq!(full.square(), Poly::from_ints(f, &counts));
        }
    }
}

#[test]
fn division_and_residues() {
    in_every_field(6, |f, random| {
        let (a, h) = (monic(f, 250, random), monic(f, 100, random));
        let (quotient, remainder) = a.div_rem(&h);
        assert!(remainder.length() < h.length());
        assert_eq!(quotient * &h + &remainder, a);
        let modulus = Modulus::new(&h);
        assert_eq!(modulus.reduce(&a), remainder);
        assert_eq!(modulus.square(&remainder), a.square() % &h);
        for base in [remainder, Poly::x(f)] {
            let power = modulus.pow(&modulus.pow(&base, &41.into()), &77.into());
            assert_eq!(modulus.pow(&base, &3157.into()), power);
        }
    });
}

#[test]
fn gcds_and_inverses() {
    in_every_field(2, |f, random| {
        let [a, b, c] = [(); 3].map(|()| monic(f, 200, random));
        // a and ab + 1 are coprime.
        let other = &a * b + Poly::one(f);
        let (left, right) = (&other + &a, other.shifted(1) + &a + a.shifted(1));
        assert_eq!((&left * &c).gcd(&(&right * &c)), c);
        let gcd = a.gcd(&c);
        assert!((&a % &gcd).is_zero() && (&c % &gcd).is_zero());
        match a.invert_mod(&c) {
            Some(inverse) => assert_eq!(inverse * &a % &c, Poly::one(f)),
            None => assert!(gcd.degree() > 0),
        }
    });
}

#[test]
fn composition_matches_horner() {
    in_every_field(3, |f, random| {
        let [outer, inner, h] = [(); 3].map(|()| monic(f, 40, random));
        let horner = |sum: Poly, a| (sum * &inner + Poly::constant(f, &a)) % &h;
        let expected = outer.coefficients().rfold(Poly::zero(f), horner);
        assert_eq!(Modulus::new(&h).compose(&outer, &inner), expected);
    });
}

#[test]
fn series_invert_each_other() {
    in_every_field(2, |f, random| {
        let a = monic(f, 50, random).shifted(1) + Poly::one(f);
        assert_eq!(
            a.series_inverse(37).unwrap().series_mul(&a, 37),
            Poly::one(f)
        );
        let back = a.series_log(37).and_then(|log| log.series_exp(37));
        assert_eq!(back, (*f.characteristic() >= 37).then(|| a.truncated(37)));
    });
}

#[test]
fn roots_and_factors_are_found() {
    in_every_field(1, |f, random| {
        let mut roots: Vec<_> = (0..5).map(|_| f.random(random)).collect();
        let cubic = Poly::irreducible(f, 3);
        let poly = Poly::from_roots(f, &roots) * &cubic;
        roots.sort_by_key(|root| f.encode(root));
        roots.dedup();
        assert_eq!(poly.roots(), roots);
        let other = cubic.translated(&f.random(random));
        if other != cubic {
            let factor = (&cubic * &other).equal_degree_factor(3, random);
            assert!(factor == cubic || factor == other);
        }
    });
}

#[test]
fn irreducible_polynomials_number_as_gauss_says() {
    for (p, degree, count) in [(2u32, 12, 335), (2, 14, 1161), (3, 6, 116), (5, 4, 150)] {
        let f = Field::prime(&p.into()).unwrap();
        let poly = |k: u32| Poly::new(&f, (0..=degree).map(|i| f.int((k / p.pow(i)).into())));
        let all = p.pow(degree)..2 * p.pow(degree);
        assert_eq!(all.filter(|&k| poly(k).is_irreducible()).count(), count);
    }
    let f = Field::prime(&2.into()).unwrap();
    let first = Poly::irreducible(&f, 31);
    assert!(!(first.reversed(32) * &first).is_irreducible());
}
