//! The list of commands in `--help`, grouped by use. clap has one heading for them all.

use std::fmt::Write;

use clap::Command;
use clap::builder::StyledStr;

/// Each heading with its commands. Any other command comes last, under [`OTHERS`].
const GROUPS: [(&str, &[&str]); 3] = [
    ("Translate and run", &["translate", "reduce", "eval", "run", "type", "denote", "calculi"]),
    ("Check or prove", &["certify", "check", "sweep", "join", "verify", "encodings"]),
    ("Teach", &["compare", "graph", "prove", "repl"]),
];
const OTHERS: &str = "Set up";

/// The command line, with a help that lists its commands in groups.
pub fn grouped(cli: Command) -> Command {
    let mut built: Command = cli.clone();
    built.build();
    let is_grouped = |name: &str| GROUPS.iter().any(|(_, names)| names.contains(&name));
    let others: Vec<&str> =
        built.get_subcommands().map(Command::get_name).filter(|name| !is_grouped(name)).collect();
    let column: usize = built.get_subcommands().map(|command| command.get_name().len()).max().unwrap_or(0);
    let heading = cli.get_styles().get_header();
    let mut template: StyledStr = "{about-with-newline}\n{usage-heading} {usage}\n".into();
    for (title, names) in GROUPS.into_iter().chain([(OTHERS, &others[..])]) {
        // Padded names keep the groups in line with each other.
        let entry = |command: &Command| {
            let about: StyledStr = command.get_about().cloned().unwrap_or_default();
            Command::new(format!("{:column$}", command.get_name())).about(about)
        };
        let mut group: Command = Command::new("group")
            .max_term_width(WIDTH)
            .disable_help_subcommand(true)
            .help_template("{subcommands}")
            .subcommands(names.iter().filter_map(|name| built.find_subcommand(name)).map(entry));
        let _ = write!(template, "\n{heading}{title}:{heading:#}\n{}", group.render_help().ansi());
    }
    let _ = write!(template, "\n{heading}Options:{heading:#}\n{{options}}{{after-help}}");
    cli.help_template(template)
}

/// Help is no wider than this, on any terminal.
pub const WIDTH: usize = 100;
