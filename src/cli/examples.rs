//! The examples at the foot of each command's `--help`.

use clap::Command;
use clap::builder::styling::Style;

/// The examples on the first page of the help.
pub const OVERVIEW: [&str; 6] = [
    "play --rule flow",
    "play quarry --rivals 5",
    "track list",
    "evolve pareto --out evolved",
    "study new my-study --template adaptive",
    "experiment loiacono-2011 --out repeated",
];

/// Each example is shown under the commands that it starts with.
pub const EXAMPLES: &[&str] = &[
    "play --rule proportional --seed 7",
    "play --mode sprint --record me.jsonl",
    "play quarry --laps 3 --rivals 5",
    "play --daily",
    "play --ghost quarry.ghost",
    "play harbour --light night --weather rain",
    "play monza.csv --driver expert --screenshot monza.png --after 20",
    "workshop",
    "workshop quarry",
    "simulate --rule flow --driver novice --runs 20 --seed 1",
    "simulate --rule linear --driver expert --tuning mine.toml --json",
    "race quarry --cars 6 --laps 3",
    "race evolved/tracks/01.json --physics fast --driver casual",
    "track list",
    "track generate --method voronoi --count 10 --elevation 30 --out circuits",
    "track convert quarry quarry.xml",
    "track convert monza.geojson monza.json --width 12",
    "track convert session.vbo spa.xml --reverse --start 350",
    "track convert outline.svg suzuka.json --lap-length 5807",
    "track info monza.csv",
    "evolve ga --objective curvature --points 7 --out corners",
    "evolve pareto --min-length 2000 --min-straight 400 --out club",
    "evolve elites --genome hull --descriptors length_m,speed_entropy --out map",
    "evolve personal --driver me.json --target 0.6 --shape circuit --out mine",
    "driver fit me.jsonl --out me.json",
    "driver evolve --seed 1 --out neural.json",
    "features --genome hull --tracks 100 --out survey",
    "study new my-study --template adaptive",
    "study check my-study",
    "study simulate my-study --participants 16",
    "study run my-study",
    "study serve my-study --web dist/web",
    "study form my-study",
    "study import my-study answers.csv",
    "study merge my-study from-laptop",
    "study power my-study --effect 0.5",
    "study exclude my-study P007 --reason unwell",
    "study withdraw my-study P007",
    "study report my-study --excel",
    "experiment loiacono-2011 --out repeated",
    "experiment plan.toml --out sweep --shard 2/8",
    "experiment plan.toml --out sweep --merge",
    "experiment plan.toml --out sweep --slurm --shards 50",
    "compare --runs 30 --out rules",
    "replay me.jsonl",
    "replay me.jsonl --watch",
    "replay me.jsonl --ghost-code --name Ada > quarry.ghost",
    "tuning > mine.toml",
    "completions bash > ~/.local/share/bash-completion/completions/hairpin",
    "completions fish > ~/.config/fish/completions/hairpin.fish",
];

/// Adds examples to the help of a command and of all its subcommands.
pub fn add(root: Command) -> Command {
    root.after_help(section(&OVERVIEW))
        .mut_subcommands(|command| add_below("", command))
}

fn add_below(parent: &str, command: Command) -> Command {
    let path = format!("{parent}{} ", command.get_name());
    let own: Vec<&str> = EXAMPLES
        .iter()
        .copied()
        .filter(|example| format!("{example} ").starts_with(&path))
        .collect();
    command
        .after_help(section(&own))
        .mut_subcommands(|command| add_below(&path, command))
}

fn section(examples: &[&str]) -> String {
    let heading = Style::new().bold().underline();
    let mut text = format!("{heading}Examples:{heading:#}");
    for example in examples {
        text += &format!("\n  hairpin {example}");
    }
    text
}
