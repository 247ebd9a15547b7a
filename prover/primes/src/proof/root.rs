//! One root of a polynomial that splits into distinct linear factors modulo a prime.

use endocert_control::{Control, Random, Stopped, random_below};
use rug::Integer;
use rug::ops::RemRounding;

type Polynomial = Vec<Integer>;

/// Cantor and Zassenhaus's method on a monic polynomial.
pub(super) fn root(
    polynomial: Polynomial,
    n: &Integer,
    random: &mut Random,
    control: &Control,
) -> Result<Option<Integer>, Stopped> {
    let mut f: Polynomial = polynomial.into_iter().map(|c| c.rem_euc(n)).collect();
    for _ in 0..200 {
        if f.len() == 2 {
            return Ok(Some((-f.swap_remove(0)).rem_euc(n)));
        }
        let shift = random_below(&Integer::from(1 << 30), random);
        let mut power = vec![Integer::from(1)];
        for bit in (1..n.significant_bits()).rev() {
            control.check()?;
            let mut square = vec![Integer::new(); 2 * power.len()];
            for (i, x) in power.iter().enumerate() {
                for (j, y) in power[..i].iter().enumerate() {
                    square[i + j] += x * y;
                }
            }
            square.iter_mut().for_each(|c| *c <<= 1);
            for (i, x) in power.iter().enumerate() {
                square[2 * i] += x * x;
            }
            if n.get_bit(bit) {
                for i in (0..square.len()).rev() {
                    let (low, high) = square.split_at_mut(i);
                    high[0] *= &shift;
                    if let Some(below) = low.last() {
                        high[0] += below;
                    }
                }
            }
            power = remainder(square, &f, n);
        }
        let Some(constant) = power.first_mut() else {
            continue;
        };
        *constant -= 1;
        let (mut a, mut b) = (f.clone(), remainder(power, &f, n));
        while let Some(lead) = b.last() {
            let Ok(inverse) = lead.clone().invert(n) else {
                return Ok(None);
            };
            let monic: Polynomial = b.into_iter().map(|c| c * &inverse % n).collect();
            b = remainder(a, &monic, n);
            a = monic;
        }
        if a.len() > 1 {
            f = a;
        }
    }
    Ok(None)
}

fn remainder(mut a: Polynomial, monic: &[Integer], n: &Integer) -> Polynomial {
    let degree = monic.len() - 1;
    while a.len() > degree {
        let lead = a.pop().unwrap_or_default() % n;
        let start = a.len() - degree;
        for (c, m) in a[start..].iter_mut().zip(monic) {
            *c -= &lead * m;
        }
    }
    a.iter_mut().for_each(|c| *c %= n);
    while a.last().is_some_and(|c| *c == 0) {
        a.pop();
    }
    a
}
