//! The result for one curve, and the exit code of several.

use std::ffi::OsString;
use std::fmt;
use std::path::PathBuf;
use std::sync::Arc;

use endocert_format::{Certificate, Digest, Statement};

use crate::facts::Facts;
use crate::numbers::ring;
use crate::text::printable;

/// How a curve fared. Over several curves the greatest status gives the exit code.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
#[non_exhaustive]
pub enum Status {
    /// The statement is proved, and so is every claim that is not listed as unchecked.
    Proved,
    /// The same, on the condition that a cofactor is squarefree.
    Partial,
    /// A limit on time or work was reached, or a requirement is open.
    Undecided,
    /// The input is unusable.
    Error,
    /// The certificate is invalid or missing, or a claim or a requirement is false.
    Rejected,
}

impl Status {
    /// The status as the results spell it.
    pub fn word(self) -> &'static str {
        match self {
            Self::Proved => "proved",
            Self::Partial => "partial",
            Self::Undecided => "undecided",
            Self::Error => "error",
            Self::Rejected => "rejected",
        }
    }

    /// The exit code of a run whose greatest status is this.
    pub fn exit_code(self, allow_partial: bool) -> u8 {
        match self {
            Self::Proved => 0,
            Self::Partial if allow_partial => 0,
            Self::Rejected => 1,
            Self::Error => 2,
            Self::Partial | Self::Undecided => 3,
        }
    }

    /// A failure with this status.
    #[doc(hidden)]
    pub fn because(self, reason: impl ToString) -> Failure {
        Failure {
            status: self,
            reason: reason.to_string(),
        }
    }
}

/// Why there is no verified statement.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Failure {
    /// Undecided, error or rejected.
    pub status: Status,
    /// The cause, in words.
    pub reason: String,
}

impl fmt::Display for Failure {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        formatter.write_str(&printable(&self.reason))
    }
}

impl std::error::Error for Failure {}

/// Where a curve comes from.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Source {
    /// The curve's name.
    pub name: Option<String>,
    /// The command-line argument that gave it.
    pub argument: Option<OsString>,
    /// The file that holds it.
    pub file: Option<PathBuf>,
    /// The line of that file, from 1.
    pub line: Option<usize>,
    /// What the user should know about it, whatever the result.
    pub notes: Vec<String>,
}

impl Source {
    /// What to call the curve's certificate: the curve's name, or else its file's.
    #[doc(hidden)]
    pub fn title(&self) -> Option<String> {
        let stem = || Some(self.file.as_ref()?.file_stem()?.to_string_lossy().into());
        self.name.clone().or_else(stem)
    }

    /// "name (file:line)", or as much of it as is known.
    pub fn label(&self) -> Option<String> {
        let place = self.file.as_ref().map(|file| match self.line {
            Some(line) => format!("{}:{line}", file.display()),
            None => file.display().to_string(),
        });
        match (&self.name, place) {
            (Some(name), Some(place)) => Some(format!("{name} ({place})")),
            (name, place) => name.clone().or(place),
        }
    }
}

/// A certificate that the verifier has accepted.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Evidence {
    /// The certificate.
    pub certificate: Arc<Certificate>,
    /// Its SHA-256.
    pub digest: Digest,
    /// Its size.
    pub bytes: usize,
    /// The file that holds it, if one does.
    pub path: Option<PathBuf>,
}

impl Evidence {
    /// What the certificate proves. If that is partial, all but the trace rests on its cofactor.
    pub fn statement(&self) -> &Statement {
        &self.certificate.statement
    }
}

/// All that is reported about one curve. It displays as one line that is safe for a terminal.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Outcome {
    /// Where the curve comes from.
    pub source: Source,
    /// How it fared.
    pub status: Status,
    /// The cause, unless the status is proved.
    pub reason: Option<String>,
    /// The keys of the input that state something that was not proved.
    pub unchecked: Vec<String>,
    /// Reasons to think that the input is not what its author meant.
    pub doubts: Vec<String>,
    /// The curve's valid certificate, if there is one: a rejected claim has it too.
    pub evidence: Option<Evidence>,
    /// What follows from that certificate.
    pub facts: Option<Facts>,
}

impl Outcome {
    /// The outcome without a verified statement.
    #[doc(hidden)]
    pub fn failed(source: Source, failure: Failure) -> Self {
        Self {
            source,
            status: failure.status,
            reason: Some(failure.reason),
            unchecked: Vec::new(),
            doubts: Vec::new(),
            evidence: None,
            facts: None,
        }
    }

    /// Adds `failures` to whatever has gone wrong already, the last one first.
    #[doc(hidden)]
    pub fn fail_all(&mut self, failures: impl IntoIterator<Item = Failure>) {
        for failure in failures {
            self.reason = Some(match self.reason.take() {
                Some(earlier) if self.status > Status::Partial => {
                    format!("{}; also, {earlier}", failure.reason)
                }
                _ => failure.reason,
            });
            self.status = self.status.max(failure.status);
        }
    }

    /// The remarks on the source, and then the doubts.
    pub fn notes(&self) -> impl Iterator<Item = &String> {
        self.source.notes.iter().chain(&self.doubts)
    }

    /// The curve's label, with the reason or else the ring. It may hold any of the user's text.
    pub fn summary(&self) -> String {
        let proved = || self.evidence.as_ref().map(|it| ring(it.statement()));
        let text = self.reason.clone().or_else(proved).unwrap_or_default();
        match self.source.label() {
            Some(label) => format!("{label}: {text}"),
            None => text,
        }
    }
}

impl fmt::Display for Outcome {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(
            formatter,
            "{}: {}",
            self.status.word(),
            printable(&self.summary())
        )
    }
}

impl std::error::Error for Outcome {}

#[cfg(test)]
mod tests {
    use super::Status::*;

    #[test]
    fn exit_code_is_the_first_of_1_2_3_that_occurred() {
        let all = [Proved, Partial, Undecided, Error, Rejected];
        for allow_partial in [false, true] {
            for (a, b) in all.into_iter().flat_map(|a| all.map(|b| (a, b))) {
                let codes = [a, b].map(|status| status.exit_code(allow_partial));
                let first = (1..=3).find(|code| codes.contains(code)).unwrap_or(0);
                assert_eq!(a.max(b).exit_code(allow_partial), first);
            }
        }
    }
}
