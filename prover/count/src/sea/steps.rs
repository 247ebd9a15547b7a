//! The points S + \[z\]Q for all z in a sum of small sets, in batches that share an inversion.

use endocert_arith::{Curve, Point};
use rayon::prelude::*;

/// A batch grows until it has this many points.
const BATCH: usize = 128;

/// One of the sets: `unit` times each of the `multipliers`.
pub(super) struct Digit {
    pub(super) unit: u128,
    pub(super) multipliers: Vec<u32>,
    /// Sums up to and with this digit are reduced modulo this number.
    pub(super) modulus: Option<u128>,
}

/// Each z, increasing, with its point.
#[derive(Clone)]
pub(super) struct Batch {
    pub(super) numbers: Vec<u128>,
    pub(super) points: Vec<Point>,
}

/// One element of a digit.
struct Step {
    size: u128,
    point: Point,
    /// The least z that this step takes past the modulus, and the point to add from there on.
    wrap: Option<(u128, Point)>,
}

/// Hands every sum to `visit`, in no fixed order, until that fails.
pub(super) fn walk<E: Send>(
    curve: &Curve,
    start: Point,
    base: &Point,
    digits: &[Digit],
    visit: &(dyn Fn(&Batch) -> Result<(), E> + Sync),
) -> Result<(), E> {
    let steps = |digit: &Digit| {
        let unit = curve.multiply(base, &digit.unit.into());
        let lap = digit.modulus.map(|m| (m, curve.multiply(base, &m.into())));
        let step = |&k: &u32| {
            let (size, point) = (digit.unit * u128::from(k), curve.multiply(&unit, &k.into()));
            let wrap = lap
                .as_ref()
                .map(|(m, lap)| (m - size, curve.sub(&point, lap)));
            Step { size, point, wrap }
        };
        digit.multipliers.iter().map(step).collect()
    };
    let levels: Vec<Vec<Step>> = digits.iter().map(steps).collect();
    descend(
        curve,
        Batch {
            numbers: vec![0],
            points: vec![start],
        },
        &levels,
        visit,
    )
}

fn descend<E: Send>(
    curve: &Curve,
    batch: Batch,
    levels: &[Vec<Step>],
    visit: &(dyn Fn(&Batch) -> Result<(), E> + Sync),
) -> Result<(), E> {
    let Some((steps, rest)) = levels.split_first() else {
        return visit(&batch);
    };
    if batch.points.len() >= BATCH {
        return steps
            .par_iter()
            .try_for_each(|step| descend(curve, batch.moved(curve, step), rest, visit));
    }
    let moved = steps.iter().map(|step| batch.moved(curve, step));
    let mut all: Vec<_> = moved
        .flat_map(|b| b.numbers.into_iter().zip(b.points))
        .collect();
    all.sort_by_cached_key(|entry| entry.0);
    let (numbers, points) = all.into_iter().unzip();
    descend(curve, Batch { numbers, points }, rest, visit)
}

impl Batch {
    fn moved(&self, curve: &Curve, step: &Step) -> Self {
        let mut moved = self.clone();
        let mut kept = self.numbers.len();
        if let Some((limit, point)) = &step.wrap {
            kept = self.numbers.partition_point(|z| z < limit);
            moved.numbers[kept..].iter_mut().for_each(|z| *z -= limit);
            curve.add_to_all(&mut moved.points[kept..], point);
        }
        moved.numbers[..kept]
            .iter_mut()
            .for_each(|z| *z += step.size);
        curve.add_to_all(&mut moved.points[..kept], &step.point);
        moved.numbers.rotate_left(kept);
        moved.points.rotate_left(kept);
        moved
    }
}
