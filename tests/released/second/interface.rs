//! A program that uses what the second release added to the three libraries. It builds and takes
//! apart each open struct field by field, and matches each closed enum in full.

use std::path::PathBuf;
use std::time::Duration;

use endocert::certify::{self, Destination, Event, Shard, certify};
use endocert::cli::convert::{self, Converted, Format, convert};
use endocert::{Cancel, Control, Findings, Forwarding, KeptWork, Logbook, Options, prove};
use endocert_format::curves::{self, Description, catalogue};
use endocert_format::{
    Certificate, Circuit, Curve, Cyclic, Descent, IBig, LATEST_VERSION, Natural, Pairing,
    PrimePower, Step, UBig, Witness, limits,
};
use endocert_verify::verdict::{
    Bounds, Certificates, Evidence, Facts, Failure, Input, Outcome, Policy, Primality, Requirement,
    RequirementError, Source, Splitting, Status, Subgroup, Verdict, Volcano, judge,
};
use endocert_verify::{Check, Error, Job, Settings, Threads, verify, verify_on, verify_with};

/// By PARI/GP it has 72 points in the group Z/72, t = −10, D_K = −4 and v = u = 6.
const SIX: &str = "name = 'six'\np = 61\na = 51\nb = 54\n";

fn n(value: u64) -> Natural {
    value.into()
}

fn u(value: u64) -> UBig {
    value.into()
}

fn curve(p: u64, a: u64, b: u64) -> Curve {
    Curve {
        p: n(p),
        degree: 1,
        modulus: n(0),
        ainvs: [0, 0, 0, a, b].map(n),
    }
}

fn six() -> Certificate {
    prove(&curve(61, 51, 54), &Options::default()).unwrap()
}

fn is_shared<T: Clone + Send + Sync>() {}
fn is_error<T: Clone + std::error::Error + Send + Sync + 'static>() {}

#[test]
fn the_new_witnesses_are_plain_data_of_version_2() {
    let steps = vec![Step {
        degree: 2,
        kernel: vec![n(1)],
    }];
    let mut certificate = six();
    certificate.witnesses = vec![
        Witness::Supersingular,
        Witness::Pairing(Pairing {
            prime: n(5),
            torsion: vec![n(1)],
        }),
        Witness::Descent(Descent {
            prime: 3,
            start: Some([0, 0, 0, 1, 2].map(n)),
            path: vec![vec![n(1)]],
            root: vec![n(2)],
        }),
        Witness::Cyclic(Cyclic {
            order: PrimePower {
                prime: n(3),
                exponent: 2,
            },
            torsion: vec![n(1)],
        }),
        Witness::Circuit(Circuit {
            lead: steps.clone(),
            a: 1.into(),
            b: n(1),
            steps,
        }),
    ];
    assert!(certificate.witnesses.iter().all(|it| it.version() == 2));
    let bytes = certificate.to_bytes();
    assert_eq!((certificate.version(), bytes[8]), (2, 2));
    assert_eq!(Certificate::from_bytes(&bytes), Ok(certificate));
}

#[test]
fn the_new_checks_keep_their_numbers() {
    use Check::*;
    #[rustfmt::skip]
    let checks = [
        OrdinaryWitness, OddPrime, Torsion, Pairing, Cyclic, DescentStart, DescentEnd,
        DescentPairing, DescentRoot, CircuitNorm, CircuitFrobenius, CircuitClosed,
    ];
    assert!(checks.map(Check::number).into_iter().eq(36..=47));
}

#[test]
fn no_limit_is_lowered() {
    use curves::limits::*;
    let sizes: [(usize, usize); 10] = [
        (LATEST_VERSION.into(), 2),
        (limits::FIELD_BITS, 8192),
        (INTEGER_BITS, 8194),
        (ALIASES, 256),
        (TORSION_PRIMES, 256),
        (WORD_BYTES, 64),
        (STATEMENTS, 1000),
        (NOTATION_CURVES, 16),
        (FIELDS, 16),
        (SEARCH_WORK, 1 << 30),
    ];
    assert!(sizes.iter().all(|(now, released)| now >= released));
}

#[test]
fn a_supersingular_curve_needs_leave_of_both_sides() {
    let (curve, mut options) = (curve(11, 1, 0), Options::default());
    options.allow_supersingular = true;
    let certificate = prove(&curve, &options).unwrap();
    assert!(certificate.statement.is_supersingular());
    assert_eq!(verify(&certificate), Err(Error::Supersingular));

    let mut settings = Settings::default();
    (settings.budget, settings.allow_supersingular) = (u64::MAX, true);
    let threads: &Threads<'_> = &|jobs: Vec<Job<'_>>| jobs.into_iter().for_each(|job| job());
    let verified = verify_with(&certificate, &settings).unwrap();
    assert_eq!(verify_on(&certificate, &settings, threads), Ok(verified));

    options.format_version = Some(1);
    let refusal = endocert::Error::FormatVersion {
        allowed: 1,
        needed: 2,
    };
    assert_eq!(prove(&curve, &options), Err(refusal));
    let kind = endocert::Error::IntegerFrobenius.kind();
    assert_eq!(kind, endocert::ErrorKind::Invalid);
}

#[test]
fn a_search_is_watched_kept_and_cancelled() {
    let folder = tempfile::tempdir().unwrap();
    let (kept, cancel) = (KeptWork::in_folder(folder.path()), Cancel::new());
    let (logbook, mut options) = (Logbook::new(), Options::default());
    options.logbook = Some(logbook.clone());
    options.subgroup_orders = vec![u(3)];
    options.control = Control::new(0)
        .with_kept_work(&kept)
        .with_cancel(&cancel)
        .with_messages(|_: &str| ());
    prove(&curve(61, 51, 54), &options).unwrap();
    kept.discard();
    let found: Findings = logbook.findings();
    assert_eq!(
        (&found.trace, &found.field_discriminant, found.is_partial),
        (&Some(IBig::from(-10)), &Some(IBig::from(-4)), false)
    );
    assert_eq!(found.frobenius_conductor, Some(u(6)));
    let _: (String, String, Option<String>, Vec<String>) =
        (found.to_string(), found.stage, found.size, found.retries);
    let _: [Option<UBig>; 3] = [
        found.prime,
        found.conductor_divisor,
        found.conductor_multiple,
    ];

    cancel.cancel();
    assert!(cancel.is_cancelled() && options.control.is_cancelled());
    let stopped = prove(&curve(61, 51, 54), &options);
    assert_eq!(stopped, Err(endocert::Error::Timeout));
    let _: fn() -> KeptWork = KeptWork::in_cache;
    let _: fn() -> Forwarding = endocert::forward_signals;
    is_shared::<(Cancel, KeptWork, Logbook, Control)>();
}

#[test]
fn a_file_is_certified_and_judged() {
    let folder = tempfile::tempdir().unwrap();
    let (file, certs) = (folder.path().join("six.toml"), folder.path().join("certs"));
    std::fs::write(&file, format!("{SIX}subgroup_order = 3\nseed = 1")).unwrap();
    let mut job = certify::Job::default();
    (job.options, job.policy) = (Options::default(), Policy::default());
    (job.hints, job.resume, job.timeout) = (true, false, Some(Duration::from_secs(600)));
    job.shard = Some("1/1".parse::<Shard>().unwrap());
    let single = folder.path().join("six.cert");
    let watch = |event: Event<'_>| match event {
        Event::Working {
            search,
            label,
            stage,
            elapsed,
            ..
        } => _ = (search + label.len() + stage.len(), elapsed.as_secs()),
        Event::Finished(_) => {}
        Event::Message(text) | Event::Warning(text) => panic!("{text}"),
        _ => {}
    };
    for destination in [
        Destination::Nowhere,
        Destination::File(single.clone()),
        Destination::Folder(certs.clone()),
    ] {
        job.destination = destination;
        let mut statuses = Vec::new();
        let emit = |outcome: Outcome| statuses.push(outcome.status);
        certify(Input::file(&file), &job, &watch, emit).unwrap();
        assert_eq!(statuses, [Status::Proved]);
    }

    let mut policy = Policy::default();
    (policy.discriminant, policy.conductor) = (Some(IBig::from(-144)), Some(u(6)));
    (policy.order, policy.budget, policy.threads) = (Some(u(72)), u64::MAX, 2);
    (policy.allow_partial, policy.allow_supersingular) = (true, true);
    let requirement: Requirement = "class_number=1".parse().unwrap();
    assert_eq!(requirement.to_string(), "class_number=1");
    policy.requirements = vec![requirement];
    let input = Input::argument(&file);
    let verdict: Verdict = judge(&input, &Certificates::folder(&certs), &policy);
    assert_eq!((verdict.status(), verdict.exit_code()), (Status::Proved, 0));
    let outcome = verdict.into_result().unwrap().remove(0);
    assert_eq!(outcome.to_json()["conductor"], "6");
    assert!(!outcome.summary().is_empty() && outcome.notes().count() >= outcome.doubts.len());
    assert_eq!(
        (outcome.reason, outcome.unchecked),
        (None, vec!["seed".into()])
    );

    let source: Source = outcome.source;
    assert!(source.label().is_some() && source.notes.is_empty());
    assert_eq!((source.name, source.line), (Some("six".into()), Some(1)));
    assert_eq!(source.argument, Some(file.clone().into_os_string()));
    assert_eq!(source.file, Some(file));

    let evidence: Evidence = outcome.evidence.unwrap();
    assert_eq!(evidence.statement(), &six().statement);
    assert_eq!(evidence.digest, evidence.certificate.digest());
    assert_eq!(evidence.bytes, evidence.certificate.to_bytes().len());
    assert!(
        evidence
            .path
            .is_some_and(|it: PathBuf| it.starts_with(&certs))
    );
    assert_facts(outcome.facts.unwrap());

    policy.strict = true;
    certify::save(&single, &six()).unwrap();
    let strict = judge(&input, &Certificates::file(&single), &policy);
    assert_eq!(strict.into_result().unwrap_err().status, Status::Rejected);
    is_error::<Outcome>();
    is_error::<RequirementError>();
}

fn assert_facts(facts: Facts) {
    assert_eq!((&*facts.j_invariant, facts.group), ("22", vec![u(72)]));
    assert_eq!((facts.twist_order, facts.supersingular), (u(52), false));
    assert_eq!(facts.ring_generator, (u(0), u(1)));
    assert_eq!(facts.field_discriminant, Bounds::exactly(4u8));
    assert_eq!(facts.class_number, Bounds::new(u(1), Some(u(1))));
    let Bounds { least, most, .. } = &facts.class_number;
    assert_eq!(
        (facts.class_number.exact(), most),
        (Some(least), &Some(u(1)))
    );
    let places = facts.volcanoes.iter().map(|volcano: &Volcano| {
        let word = match volcano.splitting {
            Splitting::Split => "split",
            Splitting::Inert => "inert",
            Splitting::Ramified => "ramified",
        };
        assert_eq!(volcano.splitting.word(), word);
        (volcano.prime.clone(), volcano.depth, volcano.level, word)
    });
    assert!(places.eq([(u(2), 1, 1, "ramified"), (u(3), 1, 1, "inert")]));

    let subgroup: Subgroup = facts.subgroup.unwrap();
    assert_eq!((subgroup.order, subgroup.cofactor), (u(3), u(24)));
    assert_eq!(subgroup.prime, Primality::Proved);
    assert_eq!(subgroup.embedding_degree, Some(Bounds::exactly(1u8)));
    assert_eq!(subgroup.glv, None::<(UBig, UBig)>);
    let words = [Primality::Probable, Primality::Composite].map(Primality::word);
    assert_eq!(words, ["probable", "composite"]);
}

#[test]
fn every_kind_of_input_is_judged() {
    let certificates = Certificates::from_bytes([six().to_bytes()]);
    let inputs = [
        Input::bytes(SIX),
        Input::keys(&[("p", "61"), ("a", "51"), ("b", "54")]),
        Input::curve(&curve(61, 51, 54)),
        Input::certified(),
    ];
    let verdict = judge(&Input::from_iter(inputs), &certificates, &Policy::default());
    assert_eq!((verdict.outcomes.len(), verdict.exit_code()), (4, 0));

    use Status::*;
    let statuses = [Proved, Partial, Undecided, Error, Rejected];
    assert!(statuses.is_sorted() && Partial.exit_code(true) == 0);
    assert_eq!(statuses.map(|it| it.exit_code(false)), [0, 3, 3, 2, 1]);
    let words = ["proved", "partial", "undecided", "error", "rejected"];
    assert_eq!(statuses.map(Status::word), words);
}

#[test]
fn descriptions_take_claims_and_give_findings() {
    let mut description = Description::from_curve(&curve(61, 51, 54)).unwrap();
    description.claim_order(u(71));
    description.claim_name("P-256");
    let findings: curves::Findings = description.findings(Some(&six()));
    assert_eq!(findings.false_claims[0].truth.as_deref(), Some("72"));
    assert_eq!(
        (findings.doubts.len(), findings.embedding_degree),
        (1, None)
    );
    let _: (Vec<String>, Vec<UBig>) = (findings.unchecked, findings.subgroups);

    let named = catalogue::find("bls12_381").unwrap();
    assert!(!named.is_supersingular() && named.with_generator().check_alone().is_empty());
}

#[test]
fn curves_are_converted() {
    use Format::*;
    for format in [Toml, Json, StdCurves, Pem, Sage, Magma, Gp] {
        let mut options = convert::Options::default();
        (options.format, options.short_form) = (format, true);
        let Converted { text, notes, .. } = convert(Input::argument("P-256"), options).unwrap();
        let read = curves::parse(text.as_bytes()).unwrap().remove(0);
        let named = catalogue::by_curve(&read.description.unwrap().curve);
        assert_eq!(named.map(|it| it.name()), Some("P-256"), "{notes:?}");
    }
    assert_eq!("std-curves".parse(), Ok(StdCurves));
    let refused = convert(Input::bytes("p = 15"), convert::Options::default());
    let Failure { status, reason, .. } = refused.unwrap_err();
    assert!(status == Status::Error && !reason.is_empty());
    is_error::<Failure>();
}
