//! The deadline, seed and progress callback of one run.

use std::sync::Arc;
use std::time::{Duration, Instant};

use rand::SeedableRng;
use sha2::{Digest, Sha256};

use crate::Random;

/// The deadline passed before the work was done.
#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
#[error("the time limit was reached")]
pub struct Stopped;

/// Where a run has got to.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress<'a> {
    /// The work under way, such as "counting points".
    pub stage: &'a str,
    /// The units of that work that are done.
    pub done: u64,
    /// The units expected in all, if that is known.
    pub total: Option<u64>,
}

type Callback = Arc<dyn Fn(Progress<'_>) + Send + Sync>;

/// Passed to all long work, which polls it for the deadline and tells it of progress.
#[derive(Clone, Default)]
pub struct Control {
    seed: u64,
    deadline: Option<Instant>,
    callback: Option<Callback>,
}

impl Control {
    /// A run with this seed, no deadline and no callback.
    pub fn new(seed: u64) -> Self {
        Self {
            seed,
            ..Self::default()
        }
    }

    /// The same run under another seed.
    #[must_use]
    pub fn with_seed(&self, seed: u64) -> Self {
        Self {
            seed,
            ..self.clone()
        }
    }

    /// The same run, ending `timeout` from now unless it ends sooner already.
    #[must_use]
    pub fn with_timeout(&self, timeout: Duration) -> Self {
        let deadlines = [self.deadline, Instant::now().checked_add(timeout)];
        Self {
            deadline: deadlines.into_iter().flatten().min(),
            ..self.clone()
        }
    }

    /// The same run, reporting to `callback`, which any thread may call.
    #[must_use]
    pub fn with_progress(&self, callback: impl Fn(Progress<'_>) + Send + Sync + 'static) -> Self {
        Self {
            callback: Some(Arc::new(callback)),
            ..self.clone()
        }
    }

    /// The run's seed.
    pub fn seed(&self) -> u64 {
        self.seed
    }

    /// A generator that depends only on the seed, `purpose` and `index`. One for each task keeps
    /// results independent of the number of threads.
    #[doc(hidden)]
    pub fn random(&self, purpose: &str, index: u64) -> Random {
        let hash = Sha256::new()
            .chain_update(self.seed.to_le_bytes())
            .chain_update(index.to_le_bytes())
            .chain_update(purpose);
        Random::from_seed(hash.finalize().into())
    }

    /// The time left, if there is a deadline.
    pub fn remaining(&self) -> Option<Duration> {
        self.deadline
            .map(|deadline| deadline.saturating_duration_since(Instant::now()))
    }

    /// Fails once the deadline has passed.
    #[doc(hidden)]
    pub fn check(&self) -> Result<(), Stopped> {
        match self.remaining() {
            Some(Duration::ZERO) => Err(Stopped),
            _ => Ok(()),
        }
    }

    /// Reports progress, then checks the deadline.
    #[doc(hidden)]
    pub fn report(&self, stage: &str, done: u64, total: Option<u64>) -> Result<(), Stopped> {
        if let Some(callback) = &self.callback {
            callback(Progress { stage, done, total });
        }
        self.check()
    }
}
