//! The flags of every command that opens the window.

use clap::Args;

#[cfg(not(feature = "game"))]
pub const NO_WINDOW: &str =
    "this copy was built without the `game` feature, so it has no window; `hairpin simulate` needs none";

#[derive(Debug, Default, Args)]
pub struct WindowOptions {
    /// The level of detail
    #[arg(long, value_parser = ["low", "medium", "high"])]
    quality: Option<String>,
    /// The window's size in pixels [default: 1280x720, times the screen's scale]
    #[arg(long, value_name = "WxH", value_parser = parse_size)]
    window: Option<[u32; 2]>,
}

#[cfg(feature = "game")]
impl WindowOptions {
    /// Opens the window, and returns when it closes.
    pub fn open(&self, mut launch: crate::game::Launch) -> anyhow::Result<crate::game::Summary> {
        launch.quality = self.quality.as_deref().map(str::parse).transpose()?;
        launch.window_px = self.window;
        crate::game::run(launch)
    }
}

fn parse_size(text: &str) -> Result<[u32; 2], &'static str> {
    let side = |digits: &str| {
        digits
            .trim()
            .parse::<u32>()
            .ok()
            .filter(|pixels| (160..=8192).contains(pixels))
    };
    let size = text
        .split_once(['x', 'X', '×'])
        .and_then(|(width, height)| Some([side(width)?, side(height)?]));
    size.ok_or("give a width and a height from 160 to 8192, such as 1280x720")
}
