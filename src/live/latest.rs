//! A place for one value, which each new one replaces.

use std::sync::{Condvar, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

pub(super) struct Latest<T> {
    value: Mutex<Option<T>>,
    replaced: Condvar,
}

impl<T> Default for Latest<T> {
    fn default() -> Self {
        Self { value: Mutex::new(None), replaced: Condvar::new() }
    }
}

impl<T> Latest<T> {
    pub(super) fn put(&self, value: T) {
        *self.lock() = Some(value);
        self.replaced.notify_all();
    }

    /// Removes the value, if there is one within `patience`.
    pub(super) fn take(&self, patience: Duration) -> Option<T> {
        self.wait(patience, |_| true).take()
    }

    /// A copy of the value, if there is one that `suits` within `patience`.
    pub(super) fn copy(&self, patience: Duration, suits: impl Fn(&T) -> bool) -> Option<T>
    where
        T: Clone,
    {
        self.wait(patience, &suits).clone().filter(suits)
    }

    fn wait(&self, patience: Duration, suits: impl Fn(&T) -> bool) -> MutexGuard<'_, Option<T>> {
        let is_lacking = |value: &mut Option<T>| !value.as_ref().is_some_and(&suits);
        let waited = self.replaced.wait_timeout_while(self.lock(), patience, is_lacking);
        waited.unwrap_or_else(PoisonError::into_inner).0
    }

    fn lock(&self) -> MutexGuard<'_, Option<T>> {
        self.value.lock().unwrap_or_else(PoisonError::into_inner)
    }
}
