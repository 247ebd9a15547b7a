//! Shanks's baby steps and giant steps, with Mestre's use of the quadratic twist.
//!
//! The traces that are still possible form an arithmetic progression. Each random point, of the
//! curve and its twist in turn, thins it to those that kill the point. For q > 49 only one is left
//! in the end, whatever the structure of the two groups (Cremona and Sutherland).

use std::collections::HashMap;

use endocert_arith::{Curve, Point};
use endocert_control::{Control, Stopped};
use rug::Integer;

/// Points that share one inversion.
const LANES: usize = 128;

/// The trace, over a field of more than 49 and fewer than 2¹²⁰ elements.
pub(crate) fn trace(curve: &Curve, control: &Control) -> Result<Integer, Stopped> {
    let q = curve.field().size();
    let bound = Integer::from(q << 2).sqrt();
    let sides = [(curve.clone(), 1), (curve.quadratic_twist(), -1)];
    let mut random = control.random("baby steps", 0);

    // The candidates are first + k·step, for 0 ≤ k < count.
    let (mut first, mut step) = (-bound.clone(), Integer::from(1));
    let mut count = 2 * bound.to_u64_wrapping() + 1;
    for (side, sign) in sides.iter().cycle() {
        let point = side.random_point(&mut random);
        let target = side.multiply(&point, &(q + (1 - first.clone() * sign)));
        let base = side.multiply(&point, &(step.clone() * sign));
        let (least, period) = logarithm(side, &base, &target, count, control)?;
        first += &step * least;
        match period {
            Some(period) if least + period < count => {
                count = (count - least).div_ceil(period);
                step *= period;
            }
            _ => break,
        }
    }
    Ok(first)
}

/// The least k with \[k\]`base` = `target`, which must be below `count`, and the order of `base`.
/// The order may be missing if no other such k is below `count`.
fn logarithm(
    curve: &Curve,
    base: &Point,
    target: &Point,
    count: u64,
    control: &Control,
) -> Result<(u64, Option<u64>), Stopped> {
    let radius = (count / 2).isqrt() + 1;
    let solves = |k: &u64| curve.multiply(base, &(*k).into()) == *target;
    let report = |done: u64| match done % 4096 {
        0 => control.report("counting points by baby steps", done, Some(2 * radius)),
        _ => Ok(()),
    };

    let mut babies = HashMap::with_capacity(radius as usize + 1);
    for (i, point) in (0..).zip(progression(curve, Point::Infinity, base, radius + 1)) {
        report(i)?;
        if let Some(&mirror) = babies.get(&point.x().cloned()) {
            // The first abscissa to come twice is that of opposite points.
            let (order, k) = (i + mirror, babies[&target.x().cloned()]);
            return Ok((if solves(&k) { k } else { order - k }, Some(order)));
        }
        babies.insert(point.x().cloned(), i);
    }

    let width = 2 * radius + 1;
    let start = curve.sub(target, &curve.multiply(base, &radius.into()));
    let stride = curve.multiply(base, &-Integer::from(width));
    let mut least = None;
    for (i, point) in (0..).zip(progression(curve, start, &stride, count.div_ceil(width))) {
        report(radius + i)?;
        let Some(&offset) = babies.get(&point.x().cloned()) else {
            continue;
        };
        let centre = radius + i * width;
        for k in [centre - offset, centre + offset]
            .into_iter()
            .filter(solves)
        {
            match least {
                Some(least) if k > least => return Ok((least, Some(k - least))),
                _ => least = Some(k),
            }
        }
    }
    Ok((
        least.expect("the group order is in the Hasse interval"),
        None,
    ))
}

/// The points `start` + \[i\]`step` for i below `count`.
fn progression(
    curve: &Curve,
    start: Point,
    step: &Point,
    count: u64,
) -> impl Iterator<Item = Point> {
    let (mut block, mut step) = (vec![start], step.clone());
    while block.len() < LANES.min(count as usize / 4) {
        let mut next = block.clone();
        curve.add_to_all(&mut next, &step);
        block.extend(next);
        step = curve.add(&step, &step);
    }
    let blocks = std::iter::successors(Some(block), move |block| {
        let mut next = block.clone();
        curve.add_to_all(&mut next, &step);
        Some(next)
    });
    blocks.flatten().take(count as usize)
}
