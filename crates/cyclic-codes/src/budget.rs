use crate::Error;
use alloc::{sync::Arc, vec::Vec};
use core::fmt;

/// A limit on exponential work, counted in steps (words or trials) so that results do not depend on the machine.
///
/// A word that is wider than 64 bits counts once for each 64. The default is 2^32 steps: a few seconds.
#[derive(Clone)]
pub struct Budget {
    limit: u64,
    watcher: Option<Arc<dyn Fn(Progress) + Send + Sync>>,
}

/// How far a budgeted task has come.
#[derive(Clone, Copy, Debug)]
#[non_exhaustive]
pub struct Progress {
    /// What is being computed.
    pub task: &'static str,
    /// Steps taken.
    pub done: u64,
    /// The most steps that it will take.
    pub total: u64,
}

impl Budget {
    /// A budget of this many steps.
    pub fn new(limit: u64) -> Self {
        Self { limit, watcher: None }
    }

    /// Reports progress to `watcher`, on the calling thread.
    pub fn with_progress(self, watcher: impl Fn(Progress) + Send + Sync + 'static) -> Self {
        Self { watcher: Some(Arc::new(watcher)), ..self }
    }

    /// The number of steps.
    pub fn limit(&self) -> u64 {
        self.limit
    }

    #[doc(hidden)]
    pub fn meter(&self, task: &'static str) -> Meter<'_> {
        Meter { budget: self, progress: Progress { task, done: 0, total: self.limit } }
    }
}

impl Default for Budget {
    fn default() -> Self {
        Self::new(1 << 32)
    }
}

impl fmt::Debug for Budget {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.debug_tuple("Budget").field(&self.limit).finish()
    }
}

/// The result of a search that can run out of budget.
#[derive(Clone, Debug, PartialEq, Eq)]
#[must_use]
pub enum Outcome<T> {
    /// The search was complete, and this is the best there is.
    Exact(T),
    /// The budget ran out, and this is the best that was found.
    OutOfBudget(T),
}

impl<T> Outcome<T> {
    /// The value, if the search was complete.
    pub fn exact(self) -> Option<T> {
        if let Self::Exact(value) = self { Some(value) } else { None }
    }

    /// The best value found, complete or not.
    pub fn best(self) -> T {
        let (Self::Exact(value) | Self::OutOfBudget(value)) = self;
        value
    }

    pub(crate) fn new(value: T, complete: bool) -> Self {
        if complete { Self::Exact(value) } else { Self::OutOfBudget(value) }
    }
}

/// One task's account against a budget.
pub struct Meter<'a> {
    budget: &'a Budget,
    progress: Progress,
}

impl Meter<'_> {
    /// Declares the whole cost in advance.
    pub fn expect(&mut self, total: u128) -> Result<(), Error> {
        self.progress.total =
            u64::try_from(total).ok().filter(|&total| total <= self.budget.limit).ok_or(self.exhausted())?;
        Ok(())
    }

    /// Books steps, unless they would pass the limit.
    pub fn spend(&mut self, steps: u64) -> Result<(), Error> {
        let done = self.progress.done.checked_add(steps).filter(|&done| done <= self.budget.limit);
        self.progress.done = done.ok_or(self.exhausted())?;
        if let Some(watcher) = &self.budget.watcher {
            watcher(self.progress);
        }
        Ok(())
    }

    fn exhausted(&self) -> Error {
        Error::OutOfBudget { task: self.progress.task, limit: self.budget.limit }
    }
}

/// The result of each job, in order; on all cores under the `parallel` feature.
pub fn map_jobs<J: Sync, R: Send>(jobs: &[J], run: impl Fn(&J) -> R + Send + Sync) -> Vec<R> {
    #[cfg(feature = "parallel")]
    if jobs.len() > 1 {
        use rayon::prelude::*;
        return jobs.par_iter().map(run).collect();
    }
    jobs.iter().map(run).collect()
}
