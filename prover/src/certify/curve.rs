//! One curve, which several inputs may share: find its certificate, store it, and get the verdicts.

use std::collections::BTreeMap;
use std::path::Path;
use std::time::Duration;

use dashu_int::ops::{BitTest, UnsignedAbs};
use endocert_format::{Certificate, Statement, UBig};
use endocert_frontend::batch::{Wanted, judge_all};
use endocert_verdict::certificates::settled;
use endocert_verdict::folder::Folder;
use endocert_verdict::outcome::{Evidence, Failure, Outcome, Status};
use endocert_verdict::stored;

use super::attempt::Prover;
use super::hints::Hints;
use super::store::{self, Output, Saved};
use super::{Destination, subgroups};
use crate::{Control, KeptWork, Options};

/// A subgroup's order of up to so many bits is proved prime within the search.
const QUICK_PRIME_BITS: usize = 1024;
/// The time for further primality proofs, unless the policy needs them.
const PRIMES_TIME: Duration = Duration::from_secs(30);

impl Prover<'_> {
    /// Proves the curve of `members` into `output`. A partial certificate there gives hints.
    pub fn prove_into_file(&self, members: &[Wanted], output: &Output) -> Vec<Outcome> {
        if let Err(failure) = output.check(members[0].source.file.as_deref()) {
            return self.judge(members, Err(failure));
        }
        let partial = output.file().and_then(|path| {
            let earlier = stored::read(path).ok()?;
            let statement = &earlier.statement;
            let useful = statement.is_partial() && statement.curve == members[0].description.curve;
            (useful && stored::verify(&earlier, &self.policy).is_ok())
                .then(|| stored::evidence(earlier, Some(path.into())))
        });
        let save = |new: &Certificate| output.save(new, self.policy.budget).map(Some);
        self.prove_and_save(members, partial.as_ref(), save)
    }

    /// Proves the curve of `members` into the `folder` at `path`, unless it is proved there.
    pub fn prove_into_folder(
        &self,
        members: &[Wanted],
        path: &Path,
        folder: &Folder,
    ) -> Vec<Outcome> {
        let found = folder.find(&members[0].description.curve, &self.policy);
        let save = |new: &Certificate| {
            let title = members[0].source.title();
            store::save_in_folder(path, title.as_deref(), &found, new, self.policy.budget).map(Some)
        };
        let mut outcomes = match &found.valid {
            Some(whole)
                if !whole.statement().is_partial() && self.may_write(&whole.certificate) =>
            {
                // A stored certificate changes only if the policy needs more of it.
                let more = || {
                    let hints = Hints::gather(self.job, members, None);
                    self.with_subgroups(members, &whole.certificate, hints, &self.start())
                };
                match subgroups::are_needed(&self.policy).then(more).flatten() {
                    Some(fuller) => self.save_and_judge(members, fuller, save),
                    None => self.judge(members, Ok(whole.clone())),
                }
            }
            earlier => match store::check_writable(path) {
                Ok(()) => self.prove_and_save(members, earlier.as_ref(), save),
                Err(failure) => self.judge(members, Err(failure)),
            },
        };
        let passed_over = found
            .faults()
            .map(|fault| format!("an earlier certificate failed: {fault}"));
        outcomes[0].source.notes.extend(passed_over);
        outcomes
    }

    fn may_write(&self, certificate: &Certificate) -> bool {
        let allowed = self.job.options.format_version;
        allowed.is_none_or(|allowed| certificate.version() <= allowed)
    }

    /// Proves the curve of `members`, with the hints of an `earlier` certificate that stands if
    /// the search fails.
    pub fn prove_and_save(
        &self,
        members: &[Wanted],
        earlier: Option<&Evidence>,
        save: impl FnOnce(&Certificate) -> Result<Option<Saved>, Failure>,
    ) -> Vec<Outcome> {
        let hints = Hints::gather(self.job, members, earlier.map(|it| &*it.certificate));
        let kept = self.job.resume.then(KeptWork::in_cache);
        let control = kept
            .iter()
            .fold(self.start(), |it, kept| it.with_kept_work(kept));
        let mut notes = Vec::new();
        let searched = self.search_each_order(members, &hints, &control, &mut notes);
        let mut outcomes = match (
            searched,
            earlier.filter(|it| self.may_write(&it.certificate)),
        ) {
            (Ok(found), _) => {
                let certificate = self
                    .with_subgroups(members, &found, hints, &control)
                    .unwrap_or(found);
                if !matches!(self.job.destination, Destination::Folder(_)) {
                    notes.extend(useless_factors(
                        &self.job.options.factors,
                        &certificate.statement,
                    ));
                }
                self.save_and_judge(members, certificate, |new| {
                    let saved = save(new)?;
                    kept.iter()
                        .filter(|_| !new.statement.is_partial())
                        .for_each(KeptWork::discard);
                    Ok(saved)
                })
            }
            (Err(failures), Some(earlier)) if failures[0].status != Status::Error => {
                notes.push(format!(
                    "the earlier partial certificate stands: {}",
                    failures[0].reason
                ));
                self.judge(members, Ok(earlier.clone()))
            }
            (Err(failures), _) => (members.chunks(1).zip(failures))
                .flat_map(|(member, failure)| self.judge(member, Err(failure)))
                .collect(),
        };
        outcomes[0].source.notes.append(&mut notes);
        outcomes
    }

    /// A certificate, or why each of `members` has none. Each stated order gets its turn, so that
    /// one file's false order does not cost another file its proof.
    fn search_each_order(
        &self,
        members: &[Wanted],
        hints: &Hints,
        control: &Control,
        notes: &mut Vec<String>,
    ) -> Result<Certificate, Vec<Failure>> {
        let quick = hints
            .subgroups
            .iter()
            .filter(|it| it.bit_len() <= QUICK_PRIME_BITS);
        let options = |order: Option<&UBig>| Options {
            order: order.cloned(),
            factors: hints.factors.clone(),
            subgroup_orders: quick.clone().cloned().collect(),
            budget: self.policy.budget,
            allow_supersingular: self.policy.allow_supersingular,
            control: control.clone(),
            ..self.job.options.clone()
        };
        let mut tried: BTreeMap<Option<&UBig>, Failure> = BTreeMap::new();
        let mut failures = Vec::new();
        for wanted in members {
            let stated = (wanted.description.order.as_ref()).or(self.policy.order.as_ref());
            let order = stated.filter(|_| self.job.hints).or(hints.order.as_ref());
            let last = tried
                .values()
                .find(|failure| failure.status != Status::Rejected);
            let failure = match tried.get(&order).or(last) {
                Some(failure) => failure.clone(),
                None => {
                    match self.search(&wanted.description, &label(wanted), options(order), notes) {
                        Ok(certificate) => return Ok(certificate),
                        Err(failure) => failure,
                    }
                }
            };
            tried.insert(order, failure.clone());
            failures.push(failure);
        }
        Err(failures)
    }

    /// A verified certificate with the further primes that the claims of `members` need, if any.
    fn with_subgroups(
        &self,
        members: &[Wanted],
        certificate: &Certificate,
        hints: Hints,
        control: &Control,
    ) -> Option<Certificate> {
        let numbers = subgroups::unfactored(certificate, members, &self.policy);
        if numbers.is_empty() {
            return None;
        }
        let (control, factoring) = match subgroups::are_needed(&self.policy) {
            true => (control.clone(), self.job.options.factor_timeout),
            false => (control.with_timeout(PRIMES_TIME), Duration::ZERO),
        };
        let certificate = certificate.clone();
        let add = move |control| {
            subgroups::with_proofs(&certificate, &numbers, &hints.factors, factoring, &control)
        };
        let fuller = self.run(&label(&members[0]), &control, add).ok()???;
        stored::verify(&fuller, &self.policy)
            .is_ok()
            .then_some(fuller)
    }

    fn save_and_judge(
        &self,
        members: &[Wanted],
        certificate: Certificate,
        save: impl FnOnce(&Certificate) -> Result<Option<Saved>, Failure>,
    ) -> Vec<Outcome> {
        let saved = save(&certificate);
        let file = match &saved {
            Ok(Some(Saved::At(file))) => Some(file.clone()),
            _ => None,
        };
        let mut outcomes = self.judge(members, Ok(stored::evidence(certificate, file)));
        for outcome in &mut outcomes {
            match &saved {
                Ok(Some(Saved::KeptWhole(file))) => outcome.source.notes.push(format!(
                    "kept the whole certificate {}, which a partial one never replaces",
                    file.display()
                )),
                Err(failure) => outcome.fail_all([failure.clone()]),
                Ok(_) => {}
            }
        }
        outcomes
    }

    fn judge(&self, members: &[Wanted], result: Result<Evidence, Failure>) -> Vec<Outcome> {
        judge_all(members, &settled(result), &self.policy)
    }
}

fn label(wanted: &Wanted) -> String {
    wanted.source.label().unwrap_or_else(|| "curve".into())
}

/// A note for each `--factor` that has nothing to do with the curve, as after a slip in copying.
fn useless_factors(factors: &[UBig], statement: &Statement) -> Vec<String> {
    let gap =
        (&statement.field_discriminant.0).unsigned_abs() * statement.frobenius_conductor.sqr();
    let useless = factors
        .iter()
        .filter(|&factor| factor.is_zero() || !(&gap % factor).is_zero());
    useless
        .map(|factor| format!("--factor {factor} does not divide t^2 - 4q"))
        .collect()
}
