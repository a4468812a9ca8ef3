//! One module for each command, with its flags and its `run`.

mod calculi;
mod certify;
mod check;
mod compare;
mod completions;
mod denote;
mod encodings;
mod eval;
mod graph;
mod join;
mod man;
pub mod overview;
mod prove;
mod reduce;
mod run;
mod sweep;
mod translate;
mod typing;
mod verify;

use clap::Subcommand;

use crate::console::{Console, Outcome};
use crate::repl;

// Deferred, so that only the chosen command's flags are built.
#[derive(Subcommand)]
#[command(defer = true)]
pub enum Command {
    Translate(translate::Args),
    Reduce(reduce::Args),
    Eval(eval::Args),
    Join(join::Args),
    Check(check::Args),
    Verify(verify::Args),
    Sweep(sweep::Args),
    Certify(certify::Args),
    Calculi(calculi::Args),
    Encodings(encodings::Args),
    Type(typing::Args),
    Prove(prove::Args),
    Run(run::Args),
    Denote(denote::Args),
    Graph(graph::Args),
    Compare(compare::Args),
    Repl(repl::Args),
    Completions(completions::Args),
    Man(man::Args),
}

impl Command {
    /// Runs the command, and reports the error that ends it, if one does.
    pub fn run(&self, console: &mut Console) {
        let outcome: Outcome = match self {
            Self::Translate(args) => args.run(console),
            Self::Reduce(args) => args.run(console),
            Self::Eval(args) => args.run(console),
            Self::Join(args) => args.run(console),
            Self::Check(args) => args.run(console),
            Self::Verify(args) => args.run(console),
            Self::Sweep(args) => args.run(console),
            Self::Certify(args) => args.run(console),
            Self::Calculi(args) => args.run(console),
            Self::Encodings(args) => args.run(console),
            Self::Type(args) => args.run(console),
            Self::Prove(args) => args.run(console),
            Self::Run(args) => args.run(console),
            Self::Denote(args) => args.run(console),
            Self::Graph(args) => args.run(console),
            Self::Compare(args) => args.run(console),
            Self::Repl(args) => args.run(console),
            Self::Completions(args) => args.run(console),
            Self::Man(args) => args.run(console),
        };
        if let Err(error) = outcome {
            console.error(&error);
        }
    }
}
