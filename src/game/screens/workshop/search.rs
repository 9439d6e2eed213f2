//! A search in a folder, as background work.

use std::path::{Path, PathBuf};
use std::time::Duration;

use anyhow::{Result, bail};
use hairpin_evolve::{FolderRun, elites, stored_finds};
use serde::{Deserialize, Serialize};

use super::search_view::SearchView;
use crate::game::platform::clock::Instant;
use crate::game::platform::jobs::{Progress, SearchThreads, Work};
use crate::game::platform::portable::Portable;

const PREVIEW_EVERY: Duration = Duration::from_millis(300);

/// A search's settings, and the folder that keeps it.
#[derive(Clone, Serialize, Deserialize)]
pub(super) struct SearchPlan {
    pub settings: SearchSettings,
    pub folder: PathBuf,
}

#[derive(Clone, Serialize, Deserialize)]
pub(super) enum SearchSettings {
    MapElites(elites::Settings),
    Genetic(hairpin_evolve::Settings),
}

/// Runs a search, going on from the folder's checkpoint if there is one.
#[derive(Serialize, Deserialize)]
pub struct RunSearch {
    plan: SearchPlan,
    /// The first step opens it, since a checkpoint can be megabytes.
    #[serde(skip)]
    run: Option<OpenRun>,
    #[serde(skip)]
    threads: SearchThreads,
    /// When the last preview was taken, or `None` if one is due whatever the time.
    #[serde(skip)]
    previewed: Option<Instant>,
}

enum OpenRun {
    MapElites(Box<elites::FolderRun>, elites::Settings),
    Genetic(Box<FolderRun>),
}

impl SearchPlan {
    /// The search that a folder holds, and what it has found.
    pub fn read(folder: &Path) -> Result<(Self, SearchView)> {
        let plan = |settings: SearchSettings| Self {
            settings,
            folder: folder.into(),
        };
        if let Some((settings, snapshot)) = elites::stored(folder)? {
            let view = SearchView::of_archive(snapshot, &settings);
            return Ok((plan(SearchSettings::MapElites(settings)), view));
        }
        let Some(finds) = stored_finds(folder)? else {
            bail!("{} holds no run of `hairpin evolve`", folder.display())
        };
        Ok((
            plan(SearchSettings::Genetic(finds.settings.clone())),
            SearchView::of_finds(finds),
        ))
    }

    fn open(&self) -> Result<OpenRun> {
        Ok(match &self.settings {
            SearchSettings::MapElites(settings) => OpenRun::MapElites(
                elites::FolderRun::open(settings, &self.folder)?.into(),
                settings.clone(),
            ),
            SearchSettings::Genetic(settings) => OpenRun::Genetic(FolderRun::open(settings, &self.folder)?.into()),
        })
    }
}

impl OpenRun {
    /// Gives whether the search has finished and written its results.
    fn step(&mut self) -> Result<bool> {
        match self {
            Self::MapElites(run, _) if run.is_finished() => _ = run.finish()?,
            Self::Genetic(run) if run.is_finished() => _ = run.finish()?,
            Self::MapElites(run, _) => return Ok(run.step().map(|()| false)?),
            Self::Genetic(run) => return Ok(run.step().map(|()| false)?),
        }
        Ok(true)
    }
}

impl RunSearch {
    pub(super) fn new(plan: SearchPlan) -> Self {
        Self {
            plan,
            run: None,
            threads: SearchThreads::default(),
            previewed: None,
        }
    }
}

impl Portable for RunSearch {
    fn place(&self) -> Option<&Path> {
        Some(&self.plan.folder)
    }
}

impl Work for RunSearch {
    type Preview = SearchView;

    /// The preview tells the progress.
    fn step(&mut self) -> Result<Progress> {
        match &mut self.run {
            None => self.run = Some(self.threads.install(|| self.plan.open())?),
            Some(run) => {
                if self.threads.install(|| run.step())? {
                    self.previewed = None;
                    return Ok(Progress::Done);
                }
            }
        }
        Ok(Progress::Working(0.0))
    }

    fn take_preview(&mut self) -> Option<SearchView> {
        if self
            .previewed
            .is_some_and(|previewed| previewed.elapsed() < PREVIEW_EVERY)
        {
            return None;
        }
        self.previewed = Some(Instant::now());
        Some(match self.run.as_ref()? {
            OpenRun::MapElites(run, settings) => SearchView::of_archive(run.snapshot(), settings),
            OpenRun::Genetic(run) => SearchView::of_finds(run.finds()),
        })
    }

    fn stop(&mut self) -> Result<()> {
        self.previewed = None;
        match &mut self.run {
            Some(OpenRun::MapElites(run, _)) => run.save()?,
            Some(OpenRun::Genetic(run)) => run.save()?,
            None => {}
        }
        Ok(())
    }
}
