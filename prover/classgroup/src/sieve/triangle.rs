//! A triangular basis of a lattice that holds m·Zⁿ, with all arithmetic modulo m.

use endocert_control::Control;
use rayon::prelude::*;
use rug::Integer;

use crate::Error;

/// Rows of lengths 1, 2, 3, … that span the same lattice as `rows` and `modulus`·Zⁿ. The last entry
/// of each is a positive divisor of the modulus.
pub fn triangulate(
    rows: &[Vec<i64>],
    modulus: &Integer,
    control: &Control,
) -> Result<Vec<Vec<Integer>>, Error> {
    let size = rows[0].len();
    let mut rows: Vec<Vec<_>> = rows
        .iter()
        .map(|row| row.iter().map(|&x| Integer::from(x)).collect())
        .collect();
    let mut triangle = Vec::new();
    for column in (0..size).rev() {
        control.report(
            "solving for the class group",
            triangle.len() as u64,
            Some(size as u64),
        )?;
        rows.iter_mut().for_each(|row| row[column] %= modulus);
        let mut pivot = vec![Integer::new(); column];
        pivot.push(modulus.clone());
        // A unit makes a pivot alone, and leaves nothing of its row.
        if let Some(index) = rows
            .iter()
            .position(|row| row[column].clone().gcd(modulus) == 1)
        {
            merge(&mut pivot, &mut rows.swap_remove(index), modulus);
        }
        for row in &mut rows {
            if !row[column].is_divisible(&pivot[column]) {
                merge(&mut pivot, row, modulus);
            }
        }
        let clear = |row: &mut Vec<Integer>| {
            let multiplier = row.swap_remove(column).div_exact(&pivot[column]);
            if multiplier != 0 {
                row.iter_mut()
                    .zip(&pivot)
                    .for_each(|(entry, other)| *entry -= &multiplier * other);
            }
        };
        if column < 64 {
            rows.iter_mut().for_each(clear);
        } else {
            rows.par_iter_mut().for_each(clear);
        }
        triangle.push(pivot);
    }
    triangle.reverse();
    Ok(triangle)
}

/// The unimodular change of two rows that ends `pivot` in the gcd of their last entries, and `row`
/// in 0.
fn merge(pivot: &mut [Integer], row: &mut [Integer], modulus: &Integer) {
    let last = pivot.len() - 1;
    let (p, r) = (
        std::mem::take(&mut pivot[last]),
        std::mem::take(&mut row[last]),
    );
    let (gcd, s, t) = p.clone().extended_gcd(r.clone(), Integer::new());
    let (p, r) = (p.div_exact(&gcd), r.div_exact(&gcd));
    for (x, y) in pivot[..last].iter_mut().zip(row) {
        (*x, *y) = (
            (Integer::from(&s * &*x) + &t * &*y) % modulus,
            (Integer::from(&p * &*y) - &r * &*x) % modulus,
        );
    }
    pivot[last] = gcd;
}
