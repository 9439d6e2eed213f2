//! Adds lines to the end of a record's file, at once or on a thread of its own.

use std::fs::{self, File};
use std::io::{self, Seek, Write};
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::PathBuf;
use std::sync::mpsc::{self, Sender};
use std::thread::{self, JoinHandle};

use hairpin_store::sync_to_disk;

/// The end of a file's whole lines.
#[derive(Debug)]
struct Tail {
    path: PathBuf,
    file: File,
    /// The number of bytes in the file's whole lines.
    length: u64,
}

impl Tail {
    fn write(&mut self, lines: &[u8]) -> io::Result<()> {
        // A file that has been moved away would swallow answers without a word.
        if fs::metadata(&self.path)?.len() < self.length {
            return Err(io::Error::other("another program has changed it"));
        }
        // Drops what a crash or a full disk left of a line.
        self.file.set_len(self.length)?;
        self.file.seek(io::SeekFrom::End(0))?;
        self.file.write_all(lines)?;
        sync_to_disk(&self.file)?;
        self.length += lines.len() as u64;
        Ok(())
    }
}

#[derive(Debug)]
enum State {
    Idle(Tail),
    /// A thread has the file, and writes what it is sent until the sender is dropped or a write fails.
    Busy(Sender<Vec<u8>>, JoinHandle<io::Result<Tail>>),
    /// Queued lines were lost. Later ones would leave a gap, so none is written.
    Failed,
}

/// Writes lines in the order in which it is given them. Dropping it waits for those that are queued.
#[derive(Debug)]
pub(crate) struct Appender(State);

// A panic in any method leaves the state `Failed`, so nothing half done can be seen afterwards.
impl UnwindSafe for Appender {}
impl RefUnwindSafe for Appender {}

impl Appender {
    /// `length` is the number of bytes in the file's whole lines.
    pub fn new(path: PathBuf, file: File, length: u64) -> Self {
        Self(State::Idle(Tail { path, file, length }))
    }

    /// Returns once these lines, and all before them, are on the disk.
    pub fn write(&mut self, lines: &[u8]) -> io::Result<()> {
        let mut tail = self.take_tail()?;
        let written = tail.write(lines);
        self.0 = State::Idle(tail);
        written
    }

    /// Hands lines to the thread, and returns at once. It fails if an earlier write has.
    pub fn queue(&mut self, lines: Vec<u8>) -> io::Result<()> {
        if let State::Busy(sender, _) = &self.0
            && sender.send(lines.clone()).is_ok()
        {
            return Ok(());
        }
        let mut tail = self.take_tail()?;
        let (sender, receiver) = mpsc::channel::<Vec<u8>>();
        let writer = thread::Builder::new().name("study record".into()).spawn(move || {
            for next in [lines].into_iter().chain(receiver) {
                tail.write(&next)?;
            }
            Ok(tail)
        })?;
        self.0 = State::Busy(sender, writer);
        Ok(())
    }

    /// Returns once all that was queued is on the disk.
    pub fn flush(&mut self) -> io::Result<()> {
        self.0 = State::Idle(self.take_tail()?);
        Ok(())
    }

    fn take_tail(&mut self) -> io::Result<Tail> {
        match std::mem::replace(&mut self.0, State::Failed) {
            State::Idle(tail) => Ok(tail),
            State::Busy(sender, writer) => {
                drop(sender);
                let ended = writer.join();
                ended.map_err(|_| io::Error::other("the thread that writes it has died"))?
            }
            State::Failed => Err(io::Error::other("an earlier write has failed")),
        }
    }
}

impl Drop for Appender {
    fn drop(&mut self) {
        // Whoever needs to know of a failure has called `flush`.
        let _ = self.take_tail();
    }
}
