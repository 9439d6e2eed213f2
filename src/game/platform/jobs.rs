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

#[cfg(target_family = "wasm")]
use super::browser::worker::{News, Worker};
use super::clock::Instant;
use super::portable::Portable;

/// Scenery, a search and the compiling of shaders each get a thread, so that none waits for another's step.
const MIN_BACKGROUND_THREADS: usize = 3;
const WAITING_BUDGET: Duration = Duration::from_millis(40);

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

enum State<W: Work> {
    OnTaskPool(Task<Result<W>>),
    InFrame(W, Duration),
    #[cfg(target_family = "wasm")]
    InWorker(Worker<W>),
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
    /// The runner for work that the player is waiting for, which matters more than smooth frames.
    pub fn for_waiting_player(self) -> Self {
        match self {
            Self::InFrame(budget) => Self::InFrame(budget.max(WAITING_BUDGET)),
            Self::TaskPool => self,
        }
    }

    /// Starts work whose steps are short enough for a frame.
    pub fn start<W: Work>(self, mut work: W) -> Job<W> {
        let shared: Arc<Shared<W::Preview>> = Arc::default();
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

    /// Starts work whose steps may take seconds. A browser gives it to a worker.
    #[cfg(not(target_family = "wasm"))]
    pub fn start_heavy<W: Portable>(self, work: W) -> Job<W> {
        self.start(work)
    }

    /// Starts work whose steps may take seconds. A browser gives it to a worker.
    #[cfg(target_family = "wasm")]
    pub fn start_heavy<W: Portable>(self, work: W) -> Job<W> {
        Job {
            state: Mutex::new(State::InWorker(Worker::start(&work))),
            shared: Arc::default(),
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
            #[cfg(target_family = "wasm")]
            State::InWorker(mut worker) => {
                let result = self.shared.follow(&mut worker);
                if result.is_none() {
                    *state = State::InWorker(worker);
                }
                result
            }
            State::Collected => None,
        }
    }

    /// Gives work that runs within frames the budget that the runner has now.
    pub fn renew_budget(&mut self, runner: JobRunner) {
        let state = self.state.get_mut().unwrap_or_else(PoisonError::into_inner);
        if let (State::InFrame(_, budget), JobRunner::InFrame(newer)) = (state, runner) {
            *budget = newer;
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
            // A page cannot wait. The work's last checkpoint stands.
            #[cfg(target_family = "wasm")]
            State::InWorker(_) => Ok(()),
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

impl<Preview> Default for Shared<Preview> {
    fn default() -> Self {
        let latest = Latest {
            share_done: 0.0,
            preview: None,
        };
        Self {
            should_stop: AtomicBool::new(false),
            latest: Mutex::new(latest),
        }
    }
}

impl<Preview> Shared<Preview> {
    /// Takes in a worker's news, and gives the result once there is one.
    #[cfg(target_family = "wasm")]
    fn follow<W: Work<Preview = Preview>>(&self, worker: &mut Worker<W>) -> Option<Result<W>> {
        if self.should_stop.swap(false, Ordering::Relaxed) {
            worker.stop();
        }
        loop {
            let (preview, ended) = match worker.take_news()? {
                News::Working { share_done, preview } => {
                    self.latest().share_done = share_done;
                    (preview, None)
                }
                News::Ended { work, preview } => (preview, Some(Ok(work))),
                News::Failed(cause) => (None, Some(Err(anyhow::anyhow!(cause)))),
            };
            if preview.is_some() {
                self.latest().preview = preview;
            }
            if ended.is_some() {
                return ended;
            }
        }
    }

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
pub struct SearchThreads(Option<rayon::ThreadPool>);

impl Default for SearchThreads {
    /// Where no thread can be started, as in a browser, the caller's own does the work.
    fn default() -> Self {
        let cores = std::thread::available_parallelism().map_or(1, usize::from);
        Self(
            rayon::ThreadPoolBuilder::new()
                .num_threads(cores.max(2) - 1)
                .build()
                .ok(),
        )
    }
}

impl SearchThreads {
    pub fn install<R: Send>(&self, work: impl FnOnce() -> R + Send) -> R {
        match &self.0 {
            Some(pool) => pool.install(work),
            None => work(),
        }
    }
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
