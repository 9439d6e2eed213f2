//! Both ends of work in a web worker, which runs a second instance of the same module.

use std::any::type_name;

use serde::{Deserialize, Serialize};

use super::page;
use crate::game::platform::jobs::{Progress, Work};
use crate::game::platform::portable::Portable;

/// What a worker says after each step. `web/app/jobs.js` writes a `Failed` itself if the worker dies.
#[derive(Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub enum News<W, Preview> {
    Working { share_done: f32, preview: Option<Preview> },
    Ended { work: W, preview: Option<Preview> },
    Failed(String),
}

/// The game's end. Dropping it ends the worker.
pub struct Worker<W: Work> {
    /// The page's number for the job, or the reason that it could not be sent.
    job: Result<u32, String>,
    parse: fn(&str) -> serde_json::Result<News<W, W::Preview>>,
}

impl<W: Work> Worker<W> {
    pub fn start(work: &W) -> Self
    where
        W: Portable,
    {
        let place = work.place().map(|path| path.to_string_lossy().into_owned());
        let job = match serde_json::to_string(work) {
            Ok(json) => Ok(page::start_job(type_name::<W>(), &json, place)),
            Err(error) => Err(error.to_string()),
        };
        Self {
            job,
            parse: |json| serde_json::from_str(json),
        }
    }

    pub fn take_news(&mut self) -> Option<News<W, W::Preview>> {
        let json = match &self.job {
            Ok(job) => page::take_job_news(*job)?,
            Err(cause) => return Some(News::Failed(cause.clone())),
        };
        Some((self.parse)(&json).unwrap_or_else(|error| News::Failed(error.to_string())))
    }

    /// Asks the work to stop after its present step.
    pub fn stop(&self) {
        if let Ok(job) = self.job {
            page::stop_job(job);
        }
    }
}

impl<W: Work> Drop for Worker<W> {
    fn drop(&mut self) {
        if let Ok(job) = self.job {
            page::drop_job(job);
        }
    }
}

/// The worker's end, for any type of work.
pub trait ServedWork {
    /// Does one step, or stops the work, and gives the [`News`] in JSON.
    fn step(&mut self, should_stop: bool) -> serde_json::Result<String>;
    fn has_ended(&self) -> bool;
}

/// Takes on work from its kind and its JSON, or gives `None` for any other kind than its own.
pub type BeginWork = fn(&str, &str) -> Option<serde_json::Result<Box<dyn ServedWork>>>;

/// The [`BeginWork`] of one type.
pub fn begin<W: Portable>(kind: &str, json: &str) -> Option<serde_json::Result<Box<dyn ServedWork>>> {
    let serve = |work: W| -> Box<dyn ServedWork> { Box::new(Served { work, has_ended: false }) };
    (kind == type_name::<W>()).then(|| serde_json::from_str(json).map(serve))
}

struct Served<W> {
    work: W,
    has_ended: bool,
}

impl<W: Portable> ServedWork for Served<W> {
    fn step(&mut self, should_stop: bool) -> serde_json::Result<String> {
        let progress = if should_stop {
            self.work.stop().map(|()| Progress::Done)
        } else {
            self.work.step()
        };
        self.has_ended = !matches!(progress, Ok(Progress::Working(_)));
        let preview = self.work.take_preview();
        serde_json::to_string(&match progress {
            Ok(Progress::Working(share_done)) => News::Working { share_done, preview },
            Ok(Progress::Done) => News::Ended {
                work: &self.work,
                preview,
            },
            Err(error) => News::Failed(format!("{error:#}")),
        })
    }

    fn has_ended(&self) -> bool {
        self.has_ended
    }
}
