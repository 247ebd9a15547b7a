//! The three engines must agree, since an eigenvalue has only one kernel.

use endocert_arith::{Curve, Field};
use endocert_control::Control;

use super::{Engines, division};
use crate::factoring::Factorer;
use crate::frobenius::Frobenius;
use crate::{Options, Strategy, trace};

#[test]
fn engines_agree_on_random_curves() {
    let (control, factorer) = (Control::new(1), Factorer::new(&Options::default()).unwrap());
    let (mut random, mut by_torsion, mut by_elkies) = (control.random("curves", 0), 0, 0);
    for (p, degree) in [(1_000_003, 1), (2, 9), (3, 5), (101, 2)].repeat(8) {
        let field = Field::of_degree(&p.into(), degree).unwrap();
        let curve = Curve::new(&field, [(); 5].map(|()| field.random(&mut random))).unwrap();
        let Ok(trace) = trace::find(&curve, None, &control) else {
            continue;
        };
        let frobenius = Frobenius::new(&field, trace, &factorer, &control).unwrap();
        let engines = Engines::new(&curve, &frobenius, Strategy::Auto, &control);
        for prime in [3, 5, 7, 11, 13] {
            let eigenvalues = frobenius.eigenvalues(prime);
            if eigenvalues.len() != 2
                || eigenvalues.contains(&0)
                || frobenius.trace.is_divisible_u(prime)
            {
                continue;
            }
            for eigenvalue in eigenvalues {
                let kernel = division::eigenspace(&curve, prime, eigenvalue, &control).unwrap();
                assert_eq!(kernel.degree(), prime as usize / 2);
                let torsion = engines
                    .torsion
                    .kernel(&curve, &frobenius, prime, eigenvalue, &control);
                assert_eq!(torsion.unwrap().as_ref(), Some(&kernel));
                by_torsion += 1;
                if let Some(elkies) = engines
                    .elkies
                    .directed(&curve, prime, eigenvalue, None, &control)
                    .unwrap()
                {
                    assert_eq!(elkies, kernel);
                    by_elkies += 1;
                }
            }
        }
    }
    assert!(
        by_torsion > 30 && by_elkies > 15,
        "{by_torsion}, {by_elkies}"
    );
}
