//! Structured Gaussian elimination over Z.
//!
//! A relation with exponent ±1 at a prime expresses that prime by the others, so the prime and the
//! relation can both go, and the group presented stays the same. Taking the rarest prime and its
//! shortest relation first keeps the matrix sparse, and its entries small, for as long as possible.

use endocert_control::Control;

use super::family::SparseRow;
use crate::Error;

/// A larger entry ends the elimination, before a product can overflow.
const LARGEST_ENTRY: u32 = 1 << 15;

struct Row {
    entries: Vec<i32>,
    /// The number of entries that are not 0.
    weight: u32,
}

/// Eliminates what columns it can past the first `kept`, and returns the rows on those that remain.
pub fn eliminate(
    sparse: &[SparseRow],
    columns: usize,
    kept: usize,
    control: &Control,
) -> Result<Vec<Vec<i32>>, Error> {
    let mut weights = vec![0u32; columns];
    let mut rows = Vec::new();
    for row in sparse {
        let mut entries = vec![0; columns];
        for &(column, exponent) in row {
            entries[column as usize] = exponent;
            weights[column as usize] += 1;
        }
        rows.push(Row {
            entries,
            weight: row.len() as u32,
        });
    }

    let (mut open, mut largest): (Vec<_>, _) = ((kept..columns).collect(), 0);
    while largest <= LARGEST_ENTRY {
        let Some(place) = (0..open.len()).min_by_key(|&place| weights[open[place]]) else {
            break;
        };
        let column = open.swap_remove(place);
        control.report(
            "eliminating primes",
            (columns - open.len()) as u64,
            Some(columns as u64),
        )?;
        // A prime in one relation only is of no use, whatever its exponent.
        let is_pivot = |entry: i32| entry.abs() == 1 || (entry != 0 && weights[column] == 1);
        let pivots = (0..rows.len()).filter(|&index| is_pivot(rows[index].entries[column]));
        let Some(index) = pivots.min_by_key(|&index| rows[index].weight) else {
            continue;
        };
        let pivot = rows.swap_remove(index).entries;
        let support: Vec<_> = pivot
            .iter()
            .copied()
            .enumerate()
            .filter(|&(_, entry)| entry != 0)
            .collect();
        support.iter().for_each(|&(other, _)| weights[other] -= 1);
        for row in rows.iter_mut().filter(|row| row.entries[column] != 0) {
            let multiplier = row.entries[column] * pivot[column];
            for &(other, entry) in &support {
                let old = row.entries[other];
                let new = old - multiplier * entry;
                let change = i32::from(new != 0) - i32::from(old != 0);
                row.entries[other] = new;
                row.weight = row.weight.wrapping_add_signed(change);
                weights[other] = weights[other].wrapping_add_signed(change);
                largest = largest.max(new.unsigned_abs());
            }
        }
    }

    let left: Vec<_> = (0..columns)
        .filter(|&column| column < kept || weights[column] > 0)
        .collect();
    let rows = rows.iter().filter(|row| row.weight > 0);
    Ok(rows
        .map(|row| left.iter().map(|&column| row.entries[column]).collect())
        .collect())
}
