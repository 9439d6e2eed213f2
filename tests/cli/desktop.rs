//! A virtual X display with the real game on it.

use std::io::{BufRead, BufReader};
use std::path::PathBuf;
use std::process::{Child, Command, Output, Stdio};
use std::sync::{Mutex, MutexGuard};
use std::thread::sleep;
use std::time::{Duration, Instant};

use tempfile::TempDir;

/// Software rendering takes every core, so windows take turns.
static TURN: Mutex<()> = Mutex::new(());
/// Only there to end a test that hangs.
const PATIENCE: Duration = Duration::from_secs(240);

pub struct Desktop {
    server: Child,
    display: String,
    folder: TempDir,
    game: Option<Child>,
    _turn: MutexGuard<'static, ()>,
}

pub fn wait_until(what: &str, mut holds: impl FnMut() -> bool) {
    let start = Instant::now();
    while !holds() {
        assert!(start.elapsed() < PATIENCE, "gave up waiting until {what}");
        sleep(Duration::from_millis(100));
    }
}

impl Desktop {
    pub fn new() -> Self {
        let turn = TURN.lock().unwrap_or_else(|poisoned| poisoned.into_inner());
        let mut server = Command::new("Xvfb")
            .args(["-displayfd", "1", "-screen", "0", "1280x720x24", "-nolisten", "tcp", "-noreset"])
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("these tests need Xvfb, which scripts/test installs");
        let mut number = String::new();
        BufReader::new(server.stdout.take().unwrap()).read_line(&mut number).unwrap();
        Self {
            server,
            display: format!(":{}", number.trim()),
            folder: tempfile::tempdir().unwrap(),
            game: None,
            _turn: turn,
        }
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hairpin"));
        command.args(arguments.split_whitespace()).current_dir(self.folder.path());
        command.env("DISPLAY", &self.display).env_remove("WAYLAND_DISPLAY").env("HAIRPIN_HOME", self.path("home"));
        command
    }

    /// Starts the game and gives its window the keyboard.
    pub fn open(&mut self, arguments: &str) {
        self.game = Some(self.command(arguments).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap());
        wait_until("the window opens", || {
            self.try_xdotool("search --onlyvisible --name Hairpin:.race windowfocus --sync").status.success()
        });
    }

    pub fn xdotool(&self, arguments: &str) {
        assert!(self.try_xdotool(arguments).status.success(), "xdotool {arguments}");
    }

    fn try_xdotool(&self, arguments: &str) -> Output {
        let mut command = Command::new("xdotool");
        command.args(arguments.split_whitespace()).env("DISPLAY", &self.display);
        command.output().expect("these tests need xdotool, which scripts/test installs")
    }

    pub fn wait_for_exit(&mut self) -> Output {
        wait_until("the game exits", || self.game.as_mut().unwrap().try_wait().unwrap().is_some());
        let output = self.game.take().unwrap().wait_with_output().unwrap();
        assert!(output.status.success(), "{}", String::from_utf8_lossy(&output.stderr));
        output
    }
}

impl Drop for Desktop {
    fn drop(&mut self) {
        for child in self.game.iter_mut().chain([&mut self.server]) {
            let _ = child.kill();
            let _ = child.wait();
        }
    }
}
