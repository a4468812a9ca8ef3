//! The `stackcalc` command: arguments in, one library call, text out.

mod commands;
mod console;
mod escapes;
mod input;
mod memory;
mod names;
mod options;
mod repl;
mod stack_input;
mod text;

use std::io::IsTerminal;
use std::process::ExitCode;

use clap::{CommandFactory, Parser};

use commands::Command;
use console::Console;

#[global_allocator]
static ALLOCATOR: mimalloc::MiMalloc = mimalloc::MiMalloc;

/// Parse, reduce, type and translate λμ, λμ-top, λC and the stack calculus, and check that the
/// two ends of each step translate to expressions with a common reduct.
#[derive(Parser)]
#[command(name = "stackcalc", version, max_term_width = 100, after_help = AFTER_HELP)]
struct Cli {
    #[command(subcommand)]
    command: Option<Command>,
}

const AFTER_HELP: &str = r"With no command, on a terminal, stackcalc starts the REPL.

Exit status: 0 done, or the claim holds; 1 the claim is refuted; 2 bad input or usage; 3 no answer within the limits.

Example:
  stackcalc check -v -e '(\x. x) y'";

fn main() -> ExitCode {
    let command: Command =
        match Cli::try_parse().unwrap_or_else(|error| escapes::usage_error(error).exit()).command {
            Some(command) => command,
            None if std::io::stdin().is_terminal() => Command::Repl(Default::default()),
            None => {
                anstream::eprintln!("{}", Cli::command().render_help().ansi());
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
