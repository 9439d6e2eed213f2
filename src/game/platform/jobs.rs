//! The one way to run long work without freezing the window: in small steps, with progress, stopping and failure.

use std::panic::{self, AssertUnwindSafe};
use std::sync::atomic::{AtomicBool, Ordering};
use std::sync::{Arc, Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use anyhow::{Result, bail};
use bevy::app::{TaskPoolOptions, TaskPoolPlugin};
use bevy::prelude::Resource;
use bevy::tasks::futures::check_ready;
use bevy::tasks::futures_lite::future::yield_now;
use bevy::tasks::{AsyncComputeTaskPool, Task, block_on};

use super::clock::Instant;

/// Scenery, a search and the compiling of shaders each get a thread, so that none waits for another's step.
const MIN_BACKGROUND_THREADS: usize = 3;
const FRAME_BUDGET: Duration = Duration::from_millis(4);

/// Long work, cut into steps. It keeps its own results, and [`Job::poll`] hands it back when it has ended.
pub trait Work: Send + 'static {
    /// What can be shown of the work before it ends.
    type Preview: Send + 'static;

    /// Does the next small part.
    fn step(&mut self) -> Result<Progress>;

    /// Gives a newer preview, if there is one. It is asked after every step.
    fn take_preview(&mut self) -> Option<Self::Preview> {
        None
    }

    /// Saves what must not be lost when the work is stopped early.
    fn stop(&mut self) -> Result<()> {
        Ok(())
    }
}

/// How far a [`Work`] has got after a step.
pub enum Progress {
    /// The share that is done, from 0 to 1.
    Working(f32),
    Done,
}

/// Where the steps of work run.
#[derive(Resource, Clone, Copy, Debug)]
pub enum JobRunner {
    /// On Bevy's background threads.
    TaskPool,
    /// Inside [`Job::poll`], until this much of the frame has been used. It needs no thread.
    InFrame(Duration),
}

/// Work that has been started. Dropping the job stops it.
pub struct Job<W: Work> {
    /// The lock lets a job be in a resource, though its work need not be `Sync`.
    state: Mutex<State<W>>,
    shared: Arc<Shared<W::Preview>>,
}

enum State<W> {
    OnTaskPool(Task<Result<W>>),
    InFrame(W, Duration),
    Collected,
}

/// What the work and the window tell each other.
struct Shared<Preview> {
    should_stop: AtomicBool,
    latest: Mutex<Latest<Preview>>,
}

struct Latest<Preview> {
    share_done: f32,
    preview: Option<Preview>,
}

impl JobRunner {
    pub fn for_this_platform() -> Self {
        if cfg!(target_family = "wasm") {
            Self::InFrame(FRAME_BUDGET)
        } else {
            Self::TaskPool
        }
    }

    pub fn start<W: Work>(self, mut work: W) -> Job<W> {
        let latest = Mutex::new(Latest {
            share_done: 0.0,
            preview: None,
        });
        let shared = Arc::new(Shared {
            should_stop: AtomicBool::new(false),
            latest,
        });
        let state = match self {
            Self::InFrame(budget) => State::InFrame(work, budget),
            Self::TaskPool => {
                let shared = shared.clone();
                State::OnTaskPool(AsyncComputeTaskPool::get().spawn(async move {
                    while !shared.advance(&mut work)? {
                        yield_now().await;
                    }
                    Ok(work)
                }))
            }
        };
        Job {
            state: Mutex::new(state),
            shared,
        }
    }
}

impl<W: Work> Job<W> {
    /// Call it in every frame. Once, it gives back the work that has finished or stopped, or the reason that it failed.
    pub fn poll(&mut self) -> Option<Result<W>> {
        let state = self.state.get_mut().unwrap_or_else(PoisonError::into_inner);
        match std::mem::replace(state, State::Collected) {
            State::OnTaskPool(mut task) => {
                let result = check_ready(&mut task);
                if result.is_none() {
                    *state = State::OnTaskPool(task);
                }
                result
            }
            State::InFrame(mut work, budget) => {
                let began = Instant::now();
                loop {
                    match self.shared.advance(&mut work) {
                        Ok(true) => return Some(Ok(work)),
                        Err(error) => return Some(Err(error)),
                        Ok(false) if began.elapsed() >= budget => break,
                        Ok(false) => {}
                    }
                }
                *state = State::InFrame(work, budget);
                None
            }
            State::Collected => None,
        }
    }

    /// The share of the work that is done, from 0 to 1.
    pub fn share_done(&self) -> f32 {
        self.shared.latest().share_done
    }

    /// The newest preview, if it has not been taken yet.
    pub fn take_preview(&self) -> Option<W::Preview> {
        self.shared.latest().preview.take()
    }

    /// Asks the work to stop after its present step. [`Job::poll`] then gives it back.
    pub fn stop(&self) {
        self.shared.should_stop.store(true, Ordering::Relaxed);
    }

    /// Stops the work, and waits until it has saved what it must.
    pub fn stop_and_wait(self) -> Result<()> {
        self.stop();
        match self.state.into_inner().unwrap_or_else(PoisonError::into_inner) {
            State::OnTaskPool(task) => block_on(task).map(drop),
            State::InFrame(mut work, _) => work.stop(),
            State::Collected => Ok(()),
        }
    }
}

/// Polls the job in a slot, and empties the slot when the job ends.
pub fn collect<W: Work>(slot: &mut Option<Job<W>>) -> Option<Result<W>> {
    let result = slot.as_mut()?.poll()?;
    *slot = None;
    Some(result)
}

impl<Preview> Shared<Preview> {
    /// Does one step, or stops the work if that was asked for. Gives whether the work has ended.
    fn advance(&self, work: &mut impl Work<Preview = Preview>) -> Result<bool> {
        let attempt = panic::catch_unwind(AssertUnwindSafe(|| -> Result<Progress> {
            let progress = if self.should_stop.load(Ordering::Relaxed) {
                work.stop()?;
                Progress::Done
            } else {
                work.step()?
            };
            if let Some(preview) = work.take_preview() {
                self.latest().preview = Some(preview);
            }
            Ok(progress)
        }));
        let Ok(progress) = attempt else {
            bail!("work in the background met a fault in Hairpin; the log has the details")
        };
        match progress? {
            Progress::Working(share_done) => {
                self.latest().share_done = share_done;
                Ok(false)
            }
            Progress::Done => Ok(true),
        }
    }

    fn latest(&self) -> MutexGuard<'_, Latest<Preview>> {
        self.latest.lock().unwrap_or_else(PoisonError::into_inner)
    }
}

/// Bevy's thread pools, with enough background threads for the game's jobs.
pub fn task_pools() -> TaskPoolPlugin {
    let mut options = TaskPoolOptions::default();
    options.async_compute.min_threads = MIN_BACKGROUND_THREADS;
    TaskPoolPlugin {
        task_pool_options: options,
    }
}

/// Threads for the parallel parts of a search's steps. One core is left to the window.
pub fn search_threads() -> Result<rayon::ThreadPool> {
    let cores = std::thread::available_parallelism().map_or(1, usize::from);
    Ok(rayon::ThreadPoolBuilder::new().num_threads(cores.max(2) - 1).build()?)
}

#[cfg(test)]
mod tests {
    use bevy::tasks::TaskPool;

    use super::*;

    #[derive(Debug, Default)]
    struct Counting {
        count: u32,
        end: u32,
        panic_at: Option<u32>,
        was_stopped: bool,
    }

    impl Work for Counting {
        type Preview = u32;

        fn step(&mut self) -> Result<Progress> {
            self.count += 1;
            assert_ne!(Some(self.count), self.panic_at);
            Ok(if self.count == self.end {
                Progress::Done
            } else {
                Progress::Working(self.count as f32 / self.end as f32)
            })
        }

        fn take_preview(&mut self) -> Option<u32> {
            Some(self.count)
        }

        fn stop(&mut self) -> Result<()> {
            self.was_stopped = true;
            Ok(())
        }
    }

    fn runners() -> [JobRunner; 2] {
        AsyncComputeTaskPool::get_or_init(TaskPool::new);
        [JobRunner::TaskPool, JobRunner::InFrame(Duration::ZERO)]
    }

    fn wait(job: &mut Job<Counting>) -> Result<Counting> {
        std::iter::repeat_with(|| job.poll()).flatten().next().unwrap()
    }

    #[test]
    fn work_ends_once_with_or_without_threads() {
        for runner in runners() {
            let mut job = runner.start(Counting {
                end: 40,
                ..Counting::default()
            });
            assert_eq!(wait(&mut job).unwrap().count, 40);
            assert_eq!(job.take_preview(), Some(40));
            assert!(job.poll().is_none());
        }
    }

    #[test]
    fn with_no_budget_a_frame_does_one_step_and_reports_its_progress() {
        let mut job = JobRunner::InFrame(Duration::ZERO).start(Counting {
            end: 4,
            ..Counting::default()
        });
        assert!(job.poll().is_none());
        assert_eq!(job.share_done(), 0.25);
    }

    #[test]
    fn stopped_work_can_save_itself_and_a_panic_becomes_an_error() {
        for runner in runners() {
            let mut endless = runner.start(Counting::default());
            endless.stop();
            assert!(wait(&mut endless).unwrap().was_stopped);
            let mut faulty = runner.start(Counting {
                end: 9,
                panic_at: Some(3),
                ..Counting::default()
            });
            assert!(wait(&mut faulty).unwrap_err().to_string().contains("fault"));
        }
    }
}
