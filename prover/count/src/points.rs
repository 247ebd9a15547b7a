//! What points say of the trace: q + 1 − t kills the curve, and q + 1 + t its quadratic twist.
//!
//! For q > 49 no other t in the Hasse interval does both (Cremona and Sutherland).

use endocert_arith::{Curve, Element, Side};
use endocert_control::{Control, Random, Stopped};
use rug::Integer;

/// The trace, from the number of points above each abscissa.
pub(crate) fn naive_trace(curve: &Curve) -> Integer {
    let field = curve.field();
    let abscissas = (0u64..).map_while(|number| field.decode(&number.into()));
    let excess = |x: Element| match curve.side(&x) {
        Side::Curve => -1,
        Side::Twist => 1,
        Side::Both => 0,
    };
    abscissas.map(excess).sum::<i64>().into()
}

/// Whether `trace` kills random points of the curve and of its twist. A false trace in the Hasse
/// interval passes with a negligible probability.
pub(crate) fn kills_points(
    curve: &Curve,
    trace: &Integer,
    control: &Control,
) -> Result<bool, Stopped> {
    let field = curve.field();
    let middle = Integer::from(field.size() + 1);
    let mut random = control.random("points to kill", 0);
    for _ in 0..320u32.div_ceil(field.size().significant_bits()) {
        for (side, order) in [
            (Side::Curve, middle.clone() - trace),
            (Side::Twist, middle.clone() + trace),
        ] {
            control.check()?;
            if curve
                .multiply_x(&abscissa_on(curve, side, &mut random), &order)
                .is_some()
            {
                return Ok(false);
            }
        }
    }
    Ok(true)
}

/// The trace, if it is one of the `candidates` up to sign. The field must not be tiny.
pub(crate) fn choose_trace(
    curve: &Curve,
    candidates: impl IntoIterator<Item = Integer>,
    control: &Control,
) -> Result<Option<Integer>, Stopped> {
    // On either side, [q + 1]P = ±[t]P: one short ladder tests both signs.
    let x = curve
        .field()
        .random(&mut control.random("candidate traces", 0));
    let target = curve.multiply_x(&x, &Integer::from(curve.field().size() + 1));
    for candidate in candidates {
        control.check()?;
        if curve.multiply_x(&x, &candidate) == target {
            for trace in [-candidate.clone(), candidate] {
                if kills_points(curve, &trace, control)? {
                    return Ok(Some(trace));
                }
            }
        }
    }
    Ok(None)
}

fn abscissa_on(curve: &Curve, side: Side, random: &mut Random) -> Element {
    loop {
        let x = curve.field().random(random);
        if curve.side(&x) == side {
            return x;
        }
    }
}
