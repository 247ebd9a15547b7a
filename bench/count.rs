//! Counts the points of a curve with the prover's own counter, and proves nothing.
//!
//!     count CURVE [--threads N]

use std::error::Error;

use endocert_arith::Curve;
use endocert_control::Control;
use endocert_format::curves;

fn main() -> Result<(), Box<dyn Error>> {
    let arguments: Vec<_> = std::env::args().skip(1).collect();
    let (argument, threads) = match arguments.as_slice() {
        [curve] => (curve, 0),
        [curve, flag, threads] if flag == "--threads" => (curve, threads.parse()?),
        _ => return Err("usage: count CURVE [--threads N]".into()),
    };
    let pool = rayon::ThreadPoolBuilder::new()
        .num_threads(threads)
        .build()?;
    for entry in curves::resolve(argument.as_ref())? {
        let curve = Curve::from_format(&entry.description?.curve)?;
        let trace = pool.install(|| endocert_count::trace(&curve, &Control::default()))?;
        let order = curve.field().size() - trace + 1u32;
        println!(r#"{{"order": "{order}"}}"#);
    }
    Ok(())
}
