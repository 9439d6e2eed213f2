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
const PATIENCE: Duration = Duration::from_secs(120);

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
            .args([
                "-displayfd",
                "1",
                "-screen",
                "0",
                "1280x720x24",
                "-nolisten",
                "tcp",
                "-noreset",
            ])
            .stdout(Stdio::piped())
            .stderr(Stdio::null())
            .spawn()
            .expect("these tests need Xvfb, which scripts/test installs");
        let mut number = String::new();
        BufReader::new(server.stdout.take().unwrap())
            .read_line(&mut number)
            .unwrap();
        Self {
            server,
            display: format!(":{}", number.trim()),
            folder: tempfile::tempdir().unwrap(),
            game: None,
            _turn: turn,
        }
    }

    pub fn display(&self) -> &str {
        &self.display
    }

    pub fn path(&self, name: &str) -> PathBuf {
        self.folder.path().join(name)
    }

    pub fn command(&self, arguments: &str) -> Command {
        let mut command = Command::new(env!("CARGO_BIN_EXE_hairpin"));
        command
            .args(arguments.split_whitespace())
            .current_dir(self.folder.path());
        command
            .env("DISPLAY", &self.display)
            .env_remove("WAYLAND_DISPLAY")
            .env("HAIRPIN_HOME", self.path("home"));
        command
    }

    /// Starts the game and gives its window the keyboard.
    pub fn open(&mut self, arguments: &str, first_screen: &str) {
        self.game = Some(
            self.command(arguments)
                .stdout(Stdio::piped())
                .stderr(Stdio::piped())
                .spawn()
                .unwrap(),
        );
        self.wait_for(first_screen);
        self.xdotool("search --name Hairpin: windowfocus --sync sleep 0.3");
    }

    /// The window's title names the screen.
    pub fn wait_for(&self, screen: &str) {
        wait_until(screen, || {
            self.try_xdotool(&format!("search --name Hairpin:.{screen}"))
                .status
                .success()
        });
    }

    pub fn press(&self, keys: &str, next_screen: &str) {
        self.xdotool(&format!("key {keys}"));
        self.wait_for(next_screen);
    }

    /// Clicks a point of the 1280x720 canvas, in a window of half that size.
    pub fn click(&self, x: u32, y: u32) {
        // egui gives a click to whatever the pointer is over as the frame ends, and frames here take 0.2 s or more.
        self.mouse_at(x, y, "click 1 sleep 1");
    }

    /// Clicks several points of the canvas, with no pause between them.
    pub fn click_in_turn(&self, points: &[[u32; 2]]) {
        let click = |[x, y]: &[u32; 2]| format!("mousemove --window %1 {} {} click --delay 1 1 ", x / 2, y / 2);
        let clicks: String = points.iter().map(click).collect();
        self.xdotool(&format!("search --name Hairpin: {clicks}"));
    }

    pub fn click_slowly(&self, x: u32, y: u32) {
        self.mouse_at(x, y, "mousedown 1 sleep 2 mouseup 1");
    }

    fn mouse_at(&self, x: u32, y: u32, action: &str) {
        self.xdotool(&format!(
            "search --name Hairpin: mousemove --window %1 {} {} sleep 0.5 {action}",
            x / 2,
            y / 2
        ));
    }

    pub fn stored(&self, name: &str) -> serde_json::Value {
        let text = std::fs::read_to_string(self.path("home").join(name)).unwrap_or_default();
        serde_json::from_str(&text).unwrap_or_default()
    }

    pub fn store(&self, name: &str, text: &str) {
        std::fs::create_dir_all(self.path("home")).unwrap();
        std::fs::write(self.path("home").join(name), text).unwrap();
    }

    pub fn xdotool(&self, arguments: &str) {
        assert!(self.try_xdotool(arguments).status.success(), "xdotool {arguments}");
    }

    fn try_xdotool(&self, arguments: &str) -> Output {
        let mut command = Command::new("xdotool");
        command.args(arguments.split_whitespace()).env("DISPLAY", &self.display);
        command
            .output()
            .expect("these tests need xdotool, which scripts/test installs")
    }

    /// As logging out or shutting down would.
    pub fn terminate(&self) {
        let id = self.game.as_ref().unwrap().id();
        assert!(
            Command::new("sh")
                .args(["-c", &format!("kill -TERM {id}")])
                .status()
                .unwrap()
                .success()
        );
    }

    /// As a power cut would: the game has no chance to tidy up.
    pub fn kill(&mut self) {
        self.game.as_mut().unwrap().kill().unwrap();
        self.wait_for_any_exit();
    }

    pub fn wait_for_any_exit(&mut self) -> Output {
        wait_until("the game exits", || {
            self.game.as_mut().unwrap().try_wait().unwrap().is_some()
        });
        self.game.take().unwrap().wait_with_output().unwrap()
    }

    pub fn wait_for_exit(&mut self) -> Output {
        let output = self.wait_for_any_exit();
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
