//! Remembering a stage's last result.

use std::{cell::RefCell, rc::Rc};

use crate::error::Result;

/// The last value made, and what it was made from. Several jobs may share it, since nothing is
/// borrowed while a value is being made.
pub struct Memo<K, V>(RefCell<Option<(K, Rc<V>)>>);

impl<K, V> Default for Memo<K, V> {
    fn default() -> Self {
        Self(RefCell::default())
    }
}

impl<K: PartialEq, V> Memo<K, V> {
    /// The value for `key`. If making it fails, or its job is dropped, the last one stays.
    pub async fn get(&self, key: K, make: impl Future<Output = Result<V>>) -> Result<Rc<V>> {
        if let Some(value) = self.known(&key) {
            return Ok(value);
        }
        // A future holds those that it awaits, so boxing here keeps every caller's small.
        Ok(self.remember(key, Box::pin(make).await?))
    }

    pub fn known(&self, key: &K) -> Option<Rc<V>> {
        self.0.borrow().as_ref().filter(|(last, _)| last == key).map(|(_, value)| value.clone())
    }

    pub fn remember(&self, key: K, value: V) -> Rc<V> {
        self.0.borrow_mut().insert((key, Rc::new(value))).1.clone()
    }

    pub fn clear(&self) {
        self.0.take();
    }
}

/// An earlier stage's result as part of a key. It equals only itself, and does not keep it alive.
pub struct Same<T>(std::rc::Weak<T>);

impl<T> Same<T> {
    pub fn of(value: &Rc<T>) -> Self {
        Self(Rc::downgrade(value))
    }
}

impl<T> PartialEq for Same<T> {
    fn eq(&self, other: &Self) -> bool {
        self.0.ptr_eq(&other.0)
    }
}
