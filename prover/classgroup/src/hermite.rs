//! A lattice of full rank in Hermite normal form.
//!
//! Row i ends at column i, so the first n rows span the vectors that use only the first n primes.
//! Nearly every diagonal entry of a relation lattice is 1, which makes the rows sparse.

use endocert_control::Control;
use rug::Integer;
use rug::ops::DivRounding;

use crate::Error;
use crate::lattice::Lattice;

#[derive(Clone, Debug, PartialEq, Eq)]
struct Row {
    diagonal: Integer,
    /// The other entries that are not 0, with their columns.
    entries: Vec<(usize, Integer)>,
}

/// The one basis of a lattice that is triangular and reduced modulo its diagonal.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Hermite {
    rows: Vec<Row>,
}

impl Hermite {
    /// The lattice of these rows, of lengths 1, 2, 3, …, each with a positive last entry.
    pub fn new(triangle: Vec<Vec<Integer>>) -> Self {
        let mut form = Self { rows: Vec::new() };
        for mut row in triangle {
            let diagonal = row.pop().expect("a row holds its diagonal entry");
            form.reduce(&mut row, 0);
            let entries = row
                .into_iter()
                .enumerate()
                .filter(|(_, entry)| *entry != 0)
                .collect();
            form.rows.push(Row { diagonal, entries });
        }
        form
    }

    /// The number of primes.
    pub fn width(&self) -> usize {
        self.rows.len()
    }

    /// Reduces the entries of `vector` modulo the diagonal, from its last down to `column`.
    fn reduce(&self, vector: &mut [Integer], column: usize) {
        for (index, row) in self.rows[..vector.len()]
            .iter()
            .enumerate()
            .skip(column)
            .rev()
        {
            if vector[index] != 0 {
                let quotient = vector[index].clone().div_floor(&row.diagonal);
                vector[index] -= &quotient * &row.diagonal;
                for (other, entry) in &row.entries {
                    vector[*other] -= &quotient * entry;
                }
            }
        }
    }

    /// Keeps those vectors of `lattice` whose first `width` coordinates lie in this lattice.
    ///
    /// Among the vectors whose entries past a column reduce to 0, the reduced entry in that column
    /// is a linear form modulo the diagonal.
    pub fn intersect(
        &self,
        lattice: &mut Lattice,
        width: usize,
        control: &Control,
    ) -> Result<(), Error> {
        for (column, row) in self.rows[..width].iter().enumerate().rev() {
            if row.diagonal != 1 {
                let residue = |vector: Vec<i64>| {
                    let mut vector: Vec<_> =
                        vector[..width].iter().map(|&x| Integer::from(x)).collect();
                    self.reduce(&mut vector, column);
                    vector.swap_remove(column)
                };
                let residues = lattice.vectors().map(residue).collect();
                lattice.cut(residues, &row.diagonal, control)?;
            }
        }
        Ok(())
    }
}
