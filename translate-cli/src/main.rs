//! The `stackcalc` command: arguments in, one library call, text out.

mod commands;
mod console;
mod escapes;
mod input;
mod memory;
mod names;
mod options;
mod repl;
mod session;
mod stack_input;
mod text;

use std::io::IsTerminal;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use commands::{Command, overview};
use console::Console;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Translate between classical calculi, ours or your own; prove an encoding for all terms, or find its
/// smallest counterexample; and show one program in several calculi.
#[derive(Parser)]
#[command(name = "stackcalc", version, max_term_width = overview::WIDTH, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
}

impl Cli {
    /// With each command's flags, which parsing builds only for the chosen one.
    fn whole() -> clap::Command {
        let mut cli: clap::Command = Self::command().disable_help_subcommand(true);
        cli.build();
        cli
    }
}

const AFTER_HELP: &str = r"With no command, on a terminal, stackcalc starts the REPL.

Exit status: 0 done, or the claim holds; 1 the claim is refuted; 2 bad input or usage; 3 no answer within the limits.

Examples:
  stackcalc translate -e '\f. mu a. [a] f (\x. mu d. [a] x)'
  stackcalc certify --encoding by-value
  stackcalc eval --trace --from lambda-c-value --prelude -e 'callcc (\k. k y)'";

fn main() -> ExitCode {
    // Grouping takes time, so it is done only where help may be shown.
    let grouped = || overview::grouped(Cli::command());
    let cli: Cli = Cli::try_parse().unwrap_or_else(|error| {
        escapes::usage_error(options::with_flag_for_file(grouped().try_get_matches().err().unwrap_or(error)))
            .exit()
    });
    let command: Command = match cli.command {
        Some(command) => command,
        None if std::io::stdin().is_terminal() => Command::Repl(Default::default()),
        None => {
            anstream::eprintln!("{}", grouped().render_help().ansi());
            return console::Status::BadInput.into();
        }
    };
    let mut console: Console = Console::new();
    memory::exit_if_the_heap_runs_out();
    let ran = memory::guarded(
        &mut console,
        || "the input".into(),
        |console| {
            command.run(console);
            Ok(())
        },
    );
    ran.unwrap_or_else(|error| console.error(&error));
    console.finish().into()
}
