//! `hairpin study serve`: the study from a link.

use std::net::SocketAddr;
use std::path::PathBuf;

use anyhow::Result;
use clap::Args;
use hairpin_online::{Server, find_site};
use hairpin_study::Study;
use serde_json::json;

use crate::cli::options::Global;
use crate::cli::{output, progress};

#[derive(Debug, Args)]
pub struct Arguments {
    dir: PathBuf,
    /// The address and port. Put nginx or Caddy in front of it for HTTPS
    #[arg(long, value_name = "ADDRESS:PORT", default_value = "127.0.0.1:8080")]
    listen: SocketAddr,
    /// The browser's version of the game, as `scripts/web --build` makes it [default: the one beside this binary]
    #[arg(long, value_name = "DIR")]
    web: Option<PathBuf>,
    /// Go on although the protocol has changed since data was collected
    #[arg(long)]
    accept_change: bool,
}

pub fn run(arguments: &Arguments, global: &Global) -> Result<()> {
    let study = Study::open(&arguments.dir)?;
    if !arguments.accept_change {
        study.check_unchanged()?;
    }
    let id_parameter = study.protocol.online.id_parameter.clone();
    let game = arguments.web.clone().or_else(find_site);
    let warn = |message: &str| output::warn(message);
    let server = Server::open(study, game.as_deref(), arguments.listen, global.seed_or_draw(), warn)?;
    if !server.address().ip().is_loopback() {
        output::warn("answers and tokens cross the network unencrypted; listen on 127.0.0.1, behind nginx or Caddy");
    }
    progress::catch_interrupts()?;

    let root = format!("http://{}", server.address());
    let url = format!("{root}/");
    let pilot_url = format!("{root}{}", server.pilot_path());
    let progress_url = format!("{root}{}", server.progress_path());
    let links = json!({ "url": url, "pilot_url": pilot_url, "progress_url": progress_url });
    output::print(global, &links, |_| {
        format!(
            "participants  {url}?{id_parameter}=THEIR-ID\npilot         {pilot_url}\nprogress      {progress_url}\n\
             Keep the last two to yourself. Ctrl-C stops the server, and loses nothing."
        )
    })?;
    Ok(server.run(progress::is_interrupted)?)
}
