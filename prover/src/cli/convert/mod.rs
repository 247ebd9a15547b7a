//! `endocert convert`: any curve, written for another program.
//!
//! Nothing here is trusted. What is written is read again, and must give the same curves.
//!
//! ```
//! use endocert::cli::convert::{Format, Options, convert};
//! use endocert_verify::verdict::Input;
//!
//! let mut options = Options::default();
//! options.format = Format::Sage;
//! assert!(convert(Input::argument("P-256"), options)?.text.contains("EllipticCurve"));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```

mod command;
mod draft;
mod layout;
mod native;
mod pem;
mod points;
mod script;
mod std_curves;

use std::str::FromStr;

use clap::ValueEnum;
use endocert_format::{Curve, curves};
use endocert_verdict::input::{self, Input, Item};
use endocert_verdict::outcome::{Failure, Source, Status};

pub(super) use self::command::{Convert, run};
use self::draft::Draft;

/// A way to write curves.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, ValueEnum)]
#[non_exhaustive]
pub enum Format {
    /// A native file
    #[default]
    Toml,
    /// A native file
    Json,
    /// The JSON of the std-curves database
    StdCurves,
    /// Explicit parameters of SEC 1, as OpenSSL reads them
    Pem,
    /// Statements for SageMath
    Sage,
    /// Statements for Magma
    Magma,
    /// Statements for PARI/GP
    Gp,
}

/// Reads the words that `--to` takes.
impl FromStr for Format {
    type Err = String;

    fn from_str(word: &str) -> Result<Self, String> {
        let expected = "expected toml, json, std-curves, pem, sage, magma or gp";
        <Self as ValueEnum>::from_str(word, true).map_err(|_| expected.into())
    }
}

/// How to convert.
#[derive(Clone, Copy, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// The format to write.
    pub format: Format,
    /// Write the short Weierstrass form, although that is another curve to a certificate.
    pub short_form: bool,
}

/// The curves as text.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Converted {
    /// The content of the file.
    pub text: String,
    /// What the user should know, such as which claims the format cannot hold.
    pub notes: Vec<String>,
}

/// Writes every curve of `input`, or none.
///
/// It fails with the status `rejected` if a claim is false on its face, and with `error` if the
/// input is unreadable or the format cannot hold it.
pub fn convert(input: Input, options: Options) -> Result<Converted, Failure> {
    let (items, format) = (input::items(input), options.format);
    let is_script = matches!(format, Format::Sage | Format::Magma | Format::Gp);
    if items.is_empty() || is_script && items.len() > 1 {
        return Err(Status::Error.because(format!(
            "there are {} curves here, and the format holds one; choose it with FILE#NAME",
            items.len()
        )));
    }
    let (mut parts, mut written, mut notes) = (Vec::new(), Vec::new(), Vec::new());
    for item in items {
        let (source, mut draft) = draft(item)?;
        let refusal = |cause| Status::Error.because(about(&source, cause));
        if options.short_form {
            points::shorten(&mut draft).map_err(refusal)?;
        }
        let part = match format {
            Format::Toml => Ok(native::toml(&mut draft)),
            Format::Json => Ok(native::json(&mut draft)),
            Format::StdCurves => std_curves::curve(&mut draft),
            Format::Pem => pem::parameters(&mut draft),
            Format::Sage => Ok(script::sage(&mut draft)),
            Format::Magma => Ok(script::magma(&mut draft)),
            Format::Gp => Ok(script::gp(&mut draft)),
        };
        parts.push(part.map_err(refusal)?);
        written.push(draft.curve.clone());
        notes.extend(draft.into_notes().into_iter().map(|it| about(&source, it)));
    }
    let text = match (format, &parts[..]) {
        (_, [only]) => only.clone(),
        (Format::Toml, _) => format!("[[curves]]\n{}", parts.join("\n\n[[curves]]\n")),
        (Format::Json, _) => layout::list(&parts),
        (Format::StdCurves, _) => std_curves::category(&parts),
        _ => parts.join("\n"),
    } + "\n";
    read_back(&text, &written)?;
    Ok(Converted { text, notes })
}

fn about(source: &Source, message: String) -> String {
    match source.label() {
        Some(label) => format!("{label}: {message}"),
        None => message,
    }
}

fn draft(item: Item) -> Result<(Source, Draft), Failure> {
    let wanted = item.map_err(|outcome| {
        let reason = outcome.reason.clone().unwrap_or_default();
        outcome.status.because(about(&outcome.source, reason))
    })?;
    let (source, findings) = (wanted.source, wanted.description.findings(None));
    if let Some(false_claim) = findings.false_claims.first() {
        return Err(Status::Rejected.because(about(&source, format!("{false_claim:#}"))));
    }
    let notes = [source.notes.clone(), findings.doubts].concat();
    match Draft::new(source.name.clone(), &wanted.description, notes) {
        Ok(draft) => Ok((source, draft)),
        Err(cause) => Err(Status::Error.because(about(&source, cause))),
    }
}

/// Checks that `text` holds the `written` curves and no other.
fn read_back(text: &str, written: &[Curve]) -> Result<(), Failure> {
    let unreadable = |error| Status::Error.because(format!("the result is unreadable: {error}"));
    let entries = curves::parse(text.as_bytes()).map_err(unreadable)?;
    let digests = entries
        .into_iter()
        .map(|it| Ok(it.description?.curve.digest()));
    let mut found: Vec<_> = digests.collect::<Result<_, _>>().map_err(unreadable)?;
    let mut expected: Vec<_> = written.iter().map(Curve::digest).collect();
    // A PEM file gives a repeated curve once.
    for digests in [&mut found, &mut expected] {
        digests.sort_unstable();
        digests.dedup();
    }
    let differs = || Status::Error.because("internal error: the result is another curve");
    (found == expected).then_some(()).ok_or_else(differs)
}
