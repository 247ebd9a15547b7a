//! The main algorithm.

use endocert_arith::Curve;
use endocert_control::Control;
use endocert_control::convert::{from_natural, to_natural, to_signed};
use endocert_format::{self as format, Certificate, Factorization, PrimePower, Statement, Witness};
use endocert_primes::prove_primes;
use rug::Integer;

use crate::conductor::Search;
use crate::error::{Error, Result};
use crate::factoring::Factorer;
use crate::frobenius::Frobenius;
use crate::{Options, Strategy, trace};

/// The searches that are run before a failure counts as a fault of the prover.
const ATTEMPTS: u64 = 3;

/// Finds the endomorphism ring of `curve`, with a certificate that the verifier has accepted.
///
/// The certificate is partial if t² − 4q was not factored in time. Otherwise the same curve and
/// options always give the same certificate. The work runs in `rayon`'s current pool.
pub fn prove(curve: &format::Curve, options: &Options) -> Result<Certificate> {
    let curve = Curve::from_format(curve)?;
    let factorer = Factorer::new(options)?;
    let mut attempt = 0;
    loop {
        let seed = options.control.seed().wrapping_add(attempt << 32);
        attempt += 1;
        match certify(&curve, options, &factorer, &options.control.with_seed(seed)) {
            Err(Error::Internal(_)) if attempt < ATTEMPTS => {}
            result => return result,
        }
    }
}

fn certify(
    curve: &Curve,
    options: &Options,
    factorer: &Factorer,
    control: &Control,
) -> Result<Certificate> {
    // Count the points, and write t² − 4q as v²·D_K.
    let order = options.order.as_ref().map(from_natural);
    let trace = trace::find(curve, order.as_ref(), control)?;
    let frobenius = Frobenius::new(curve.field(), trace, factorer, control)?;

    // Locate End(E) between Z[π] and O_K. The primes known by now are proved meanwhile.
    let mut primes = frobenius.discriminant_primes.clone();
    primes.push(curve.field().characteristic().clone());
    let (found, proofs) = rayon::join(
        || -> Result<_> {
            let mut search = Search::new(curve, &frobenius, factorer, options.strategy, control);
            match options.strategy {
                Strategy::Auto => search.auto()?,
                Strategy::Ascend => search.ascend()?,
            }
            let mut witnesses = search.witnesses()?;
            witnesses.extend(trace::witnesses(&mut search, &witnesses)?);
            Ok((search.conductor(), witnesses))
        },
        || prove_primes(&primes, control),
    );
    let (conductor, witnesses) = found?;
    let mut certificate = assemble(curve, &frobenius, &conductor, witnesses);
    certificate.primes = proofs?;
    prove_remaining_primes(&mut certificate, control)?;

    // Report nothing that a stranger would not accept.
    control.report("verifying the certificate", 0, None)?;
    let decoded = Certificate::from_bytes(&certificate.to_bytes())
        .map_err(|error| Error::OutOfReach(error.to_string()))?;
    endocert_verify::verify_with_budget(&decoded, options.budget).map(|_| Ok(decoded))?
}

/// The certificate without its primality proofs.
fn assemble(
    curve: &Curve,
    frobenius: &Frobenius,
    conductor: &[(Integer, u32)],
    witnesses: Vec<Witness>,
) -> Certificate {
    let power = |(prime, exponent): &(Integer, u32)| PrimePower {
        prime: to_natural(prime),
        exponent: *exponent,
    };
    Certificate {
        statement: Statement {
            curve: curve.to_format(),
            trace: to_signed(&frobenius.trace),
            field_discriminant: to_signed(&frobenius.field_discriminant),
            frobenius_conductor: to_natural(&frobenius.conductor),
            conductor: to_natural(&crate::factoring::product(conductor)),
            cofactor: to_natural(&frobenius.cofactor),
        },
        primes: Vec::new(),
        factorization: Factorization {
            field_discriminant: frobenius
                .discriminant_primes
                .iter()
                .map(to_natural)
                .collect(),
            conductor: conductor.iter().map(power).collect(),
        },
        witnesses,
    }
}

/// Adds proofs for the primes of the conductor and of the points' orders.
fn prove_remaining_primes(certificate: &mut Certificate, control: &Control) -> Result<()> {
    let orders = certificate
        .witnesses
        .iter()
        .filter_map(|witness| match witness {
            Witness::Point(point) => Some(&point.order),
            _ => None,
        });
    let powers = orders.chain(&certificate.factorization.conductor);
    let primes: Vec<_> = powers.map(|power| from_natural(&power.prime)).collect();
    let proofs = &mut certificate.primes;
    proofs.extend(prove_primes(&primes, control)?);
    proofs.sort_by(|a, b| a.number().cmp(b.number()));
    proofs.dedup_by(|a, b| a.number() == b.number());
    Ok(())
}
