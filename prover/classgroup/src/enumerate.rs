//! The relation lattice of a small class group, from a list of its elements.
//!
//! The subgroup H of the first i primes is listed coset by coset. The least power k of the next
//! prime that falls in H gives a relation, and the new list is H, 𝔭H, …, 𝔭^(k−1)H, so that a
//! position in the list spells its exponents in mixed radix.

use std::collections::HashMap;

use rug::Integer;

use crate::form::Form;
use crate::hermite::Hermite;
use crate::order::Order;

/// All the relations among the order's primes. Time and memory are linear in the class number.
pub fn relation_lattice(order: &Order) -> Hermite {
    let key = |form: &Form| (form.a.to_i64_wrapping(), form.b.to_i64_wrapping());
    let mut scratch = Default::default();
    let mut classes = vec![Form::principal(&order.discriminant)];
    let mut positions = HashMap::from([(key(&classes[0]), 0)]);
    let (mut radices, mut rows) = (Vec::new(), Vec::new());
    for split in &order.primes {
        let size = classes.len();
        let mut position = loop {
            let mut class = classes[classes.len() - size].clone();
            class.step(split.prime, split.root, &mut scratch);
            if let Some(&position) = positions.get(&key(&class)) {
                break position;
            }
            positions.insert(key(&class), classes.len());
            classes.push(class);
        };
        let mut row = Vec::new();
        for radix in &radices {
            row.push(-Integer::from(position % radix));
            position /= radix;
        }
        radices.push(classes.len() / size);
        row.push(Integer::from(classes.len() / size));
        rows.push(row);
    }
    Hermite::new(rows)
}
