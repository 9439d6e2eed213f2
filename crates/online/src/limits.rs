//! How much a server takes. Each limit is far above real use; `docs/online.md` lists them.

use std::collections::HashMap;
use std::hash::{BuildHasher, Hash, RandomState};
use std::sync::{Mutex, PoisonError};
use std::time::{Duration, Instant};

pub const MAX_BODY_BYTES: usize = 64 * 1024;
pub const MAX_DISCARDED_BYTES: usize = 32 << 20;
pub const MAX_TEXT_LETTERS: usize = 10_000;
pub const MAX_RECRUITER_ID_LETTERS: usize = 128;
pub const MAX_RECORDS: usize = 20_000;
pub const MAX_CONNECTIONS: usize = 900;
/// The time that a client has for a request's head, and again for its body.
pub const MAX_SENDING: Duration = Duration::from_secs(20);

/// How often something may be done: so many times at once, and then so many a second.
#[derive(Clone, Copy)]
pub struct Rate {
    burst: f64,
    per_s: f64,
}

/// A lecture hall can be behind one address.
pub const REQUESTS_OF_ADDRESS: Rate = Rate {
    burst: 60_000.0,
    per_s: 2000.0,
};
pub const SESSIONS_OF_ADDRESS: Rate = Rate {
    burst: 1500.0,
    per_s: 0.2,
};
pub const REQUESTS_OF_PARTICIPANT: Rate = Rate {
    burst: 600.0,
    per_s: 5.0,
};

/// A token bucket for each of any number of askers. They are known only by a hash that dies with the process.
pub struct Throttle {
    rate: Rate,
    hasher: RandomState,
    /// What each asker has left, and when that was.
    buckets: Mutex<HashMap<u64, (f64, Instant)>>,
}

impl Throttle {
    pub fn new(rate: Rate) -> Self {
        Self {
            rate,
            hasher: RandomState::new(),
            buckets: Mutex::default(),
        }
    }

    pub fn allows(&self, asker: impl Hash, now: Instant) -> bool {
        let mut buckets = self.buckets.lock().unwrap_or_else(PoisonError::into_inner);
        let bucket = buckets
            .entry(self.hasher.hash_one(asker))
            .or_insert((self.rate.burst, now));
        let left = self.refilled(*bucket, now);
        let is_allowed = left >= 1.0;
        *bucket = (left - f64::from(is_allowed), now);
        is_allowed
    }

    /// Forgets the askers whose buckets are full again.
    pub fn tidy(&self, now: Instant) {
        let mut buckets = self.buckets.lock().unwrap_or_else(PoisonError::into_inner);
        buckets.retain(|_, bucket| self.refilled(*bucket, now) < self.rate.burst);
    }

    fn refilled(&self, (left, then): (f64, Instant), now: Instant) -> f64 {
        (left + self.rate.per_s * now.saturating_duration_since(then).as_secs_f64()).min(self.rate.burst)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_asker_gets_the_burst_and_then_the_rate_and_costs_others_nothing() {
        let throttle = Throttle::new(Rate {
            burst: 10.0,
            per_s: 2.0,
        });
        let start = Instant::now();
        let granted = |asker, after_s| {
            (0..100)
                .filter(|_| throttle.allows(asker, start + Duration::from_secs(after_s)))
                .count()
        };
        assert_eq!(
            [granted("a", 0), granted("a", 3), granted("b", 3), granted("a", 1000)],
            [10, 6, 10, 10]
        );
        throttle.tidy(start + Duration::from_secs(1001));
        assert_eq!(throttle.buckets.lock().unwrap().len(), 1);
    }
}
