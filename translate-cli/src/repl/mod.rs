//! `stackcalc repl`: definitions that last, and each command as `:command`.

mod arguments;
mod definitions;
mod editor;
mod files;
mod hints;
mod listings;
mod stepping;

use std::path::{Path, PathBuf};
use std::sync::atomic::Ordering;

use clap::{CommandFactory, Parser};
use dialects::Dialect;
use notation::{Diagnostic, Input, Item, Source};
use translate::Calculus;

use crate::Cli;
use crate::console::{Console, INTERRUPTED, Outcome, catch_interrupts, say};
use crate::input::{File, InputArgs, Manner, TYPED};
use crate::options::{calculus_parser, dialect_parser};
use crate::text::counted;
use definitions::Definitions;
use editor::{Entry, Lines};
use files::Written;
pub use hints::reworded;
use listings::{OWN_COMMANDS, help};
use stepping::Stepping;

/// Work interactively, with the standard definitions loaded
#[derive(clap::Args, Default)]
#[command(after_help = EXAMPLES)]
pub struct Args {
    /// Files to :load at the start
    #[arg(value_name = "FILE")]
    files: Vec<PathBuf>,
    /// The calculus to start in [default: lambda-mu]
    #[arg(long, value_name = "CALCULUS", value_parser = calculus_parser())]
    from: Option<&'static Calculus>,
    /// Print \x. t and M * s, not λx.t and M ⋆ s
    #[arg(long)]
    ascii: bool,
    /// Read each letter as a variable of its own, as in λxy.yx
    #[arg(long)]
    single_letter: bool,
    /// Read another notation
    #[arg(long, value_parser = dialect_parser())]
    dialect: Option<Dialect>,
    /// The REPL always loads the standard definitions
    #[arg(long, hide = true)]
    prelude: bool,
}

const EXAMPLES: &str = "Enter :help there for the commands.

Example:
  echo ':type callcc' | stackcalc repl";

impl Args {
    pub fn run(&self, console: &mut Console) -> Outcome {
        let mut lines: Lines = Lines::open()?;
        let calculus: Option<&Calculus> = self.from.or(self.dialect.map(Dialect::calculus));
        let mut definitions = Definitions::new(calculus.unwrap_or(Calculus::LAMBDA_MU));
        definitions.dialect = self.dialect;
        let mut repl = Repl {
            args: self,
            definitions,
            stepping: None,
            written: Written::default(),
            single_letter: self.single_letter,
            is_done: false,
        };
        catch_interrupts(false);
        if lines.is_interactive() {
            let version: &str = env!("CARGO_PKG_VERSION");
            console
                .tell(format_args!("stackcalc {version}. Enter an expression, NAME = EXPRESSION, or help."));
        }
        for file in &self.files {
            repl.attempt(console, |repl, console| repl.load(console, file));
        }
        while !repl.is_done {
            console.flush();
            let prompt: String = format!(
                "{}> ",
                if repl.stepping.is_some() { "step" } else { repl.definitions.calculus().name }
            );
            match lines.next(&prompt, repl.definitions.names())? {
                Entry::Text(line) => repl.attempt(console, |repl, console| repl.enter(console, line.trim())),
                Entry::Interrupt => repl.stepping = None,
                Entry::End => break,
            }
        }
        console.finish();
        Ok(())
    }
}

struct Repl<'a> {
    args: &'a Args,
    definitions: Definitions,
    stepping: Option<Stepping>,
    written: Written,
    single_letter: bool,
    is_done: bool,
}

impl Repl<'_> {
    /// Does one thing that the user asked for. Neither an error nor Ctrl-C outlasts it.
    fn attempt(&mut self, console: &mut Console, work: impl FnOnce(&mut Self, &mut Console) -> Outcome) {
        INTERRUPTED.store(false, Ordering::Relaxed);
        console.session = Some(self.definitions.session());
        console.command = Some("reduce".into());
        if let Err(error) = work(self, console) {
            console.error(&error);
        }
        console.finish();
    }

    fn enter(&mut self, console: &mut Console, line: &str) -> Outcome {
        if let Some(stepping) = &mut self.stepping {
            let choice: &str = line.strip_prefix(":step").unwrap_or(line).trim();
            if ["q", "done"].contains(&choice) {
                self.stepping = None;
                return Ok(());
            }
            if let Some(outcome) = stepping.choose(console, choice) {
                self.definitions.set_current(stepping.current(), None);
                return outcome;
            }
        }
        let Some(command) = line.strip_prefix(':').or_else(|| self.is_bare_command(line).then_some(line))
        else {
            return self.take_in(console, &Source::new(TYPED, line), self.definitions.dialect);
        };
        let Some((command, path, overwrite)) = files::redirection(command) else {
            return self.obey(console, command);
        };
        if !overwrite {
            self.written.admit(&path, ">!")?;
        }
        let mut outcome: Outcome = Ok(());
        let output: Vec<u8> = console.diverting(|console| outcome = self.obey(console, command));
        outcome?;
        if output.is_empty() || INTERRUPTED.load(Ordering::Relaxed) {
            console.note(format_args!("there is no whole result, so {} is left as it was", path.display()));
            return Ok(());
        }
        self.written.write(&path, &output)?;
        say!(console, "wrote {} to {}", counted(output.len() as u64, "byte"), path.display());
        Ok(())
    }

    /// Whether a line is `help`, `help COMMAND`, `quit` or `exit`, and the user has not defined that word.
    fn is_bare_command(&self, line: &str) -> bool {
        let is_command = |name: &str| {
            OWN_COMMANDS.iter().any(|[own, ..]| *own == name)
                || Cli::command().find_subcommand(name).is_some()
        };
        let word: &str = match line.split_whitespace().collect::<Vec<&str>>()[..] {
            [word @ ("help" | "quit" | "exit" | "?")] => word,
            ["help", name] if is_command(name.trim_start_matches(':')) => "help",
            _ => return false,
        };
        self.definitions.names().iter().all(|name| name != word)
    }

    /// Does what follows a `:`.
    fn obey(&mut self, console: &mut Console, command: &str) -> Outcome {
        let (name, rest) = command.split_once(char::is_whitespace).unwrap_or((command, ""));
        let rest: &str = rest.trim();
        match name {
            "quit" | "q" | "exit" => self.is_done = true,
            "help" | "h" | "?" if rest.is_empty() => help(console),
            "help" | "h" | "?" => self.command(console, rest.trim_start_matches(':'), "--help")?,
            "calculus" | "from" => self.switch(console, rest)?,
            "dialect" => self.choose_dialect(console, rest)?,
            "definitions" | "defs" => console.print(self.definitions.listing(self.args.ascii)),
            "prelude" => listings::prelude(
                console,
                self.definitions.calculus(),
                &rest.split_whitespace().collect::<Vec<&str>>(),
            )?,
            "rules" => listings::rules(console, self.definitions.calculus(), self.args.ascii),
            "single-letter" => {
                self.single_letter ^= true;
                say!(
                    console,
                    "{}",
                    if self.single_letter {
                        "each letter is a variable"
                    } else {
                        "a name may have several letters"
                    }
                );
            }
            "load" => self.load(console, &files::argument(name, rest)?)?,
            "save" | "save!" => {
                let path: PathBuf = files::argument(name, rest)?;
                if name == "save" {
                    self.written.admit(&path, ":save!")?;
                }
                self.definitions.save(console, &path, &mut self.written)?
            }
            "undo" => {
                return Err(
                    Diagnostic::error("there is no step to undo").help("start with `:step EXPRESSION`")
                );
            }
            _ => self.command(console, name, rest)?,
        }
        Ok(())
    }

    fn command(&mut self, console: &mut Console, name: &str, rest: &str) -> Outcome {
        let cli: clap::Command = Cli::whole().subcommand(stepping::Args::command());
        let Some(command) = cli.find_subcommand(name).filter(|_| name != "repl") else {
            return match Calculus::named(name) {
                Some(_) => self.switch(console, name),
                None if OWN_COMMANDS.iter().any(|[own, ..]| *own == name) => {
                    help(console);
                    Ok(())
                }
                None => Err(Diagnostic::error(format!("there is no command `:{name}`"))
                    .help("`:help` lists the commands")),
            };
        };
        console.command = Some(name.into());
        let always = [("--ascii", self.args.ascii), ("--single-letter", self.single_letter)];
        let always: Vec<&str> =
            always.into_iter().filter_map(|(flag, is_set)| is_set.then_some(flag)).collect();
        let words: Vec<String> = arguments::split(command, rest, &always, self.definitions.has_current())?;
        let parsed: Result<(), clap::Error> = if name == "step" {
            stepping::Args::try_parse_from(words).map(|args| self.stepping = args.start(console))
        } else {
            let cli = Cli::try_parse_from(std::iter::once("stackcalc".to_owned()).chain(words));
            cli.map(|cli| cli.command.iter().for_each(|command| command.run(console)))
        };
        if let Some(stepping) = self.stepping.as_ref().filter(|_| name == "step") {
            self.definitions.set_current(stepping.current(), None);
        }
        match parsed {
            Err(usage) if usage.use_stderr() => {
                let usage: String = usage.to_string().replace("'--help'", &format!("`:help {name}`"));
                console.tell(usage.replace("stackcalc ", ":").trim_end())
            }
            Err(help) => console.print(help.to_string().replace("stackcalc ", ":")),
            Ok(()) => {}
        }
        Ok(())
    }

    /// Keeps the definitions of a text, and reduces its expressions.
    fn take_in(&mut self, console: &mut Console, source: &Source, dialect: Option<Dialect>) -> Outcome {
        let options = InputArgs { single_letter: self.single_letter, ..InputArgs::default() };
        let calculus: &Calculus = self.definitions.calculus();
        let reader = options.reader(console, calculus, dialect);
        let source: Source = Manner { dialect, has_judgements: false }.usual(source, calculus, &reader)?;
        let file: File = File::parse(console, &source, calculus, dialect, reader);
        let mut outcome: Outcome = Ok(());
        file.for_each_item(console, |console, item| match item {
            _ if outcome.is_err() => {}
            Item::Definition(name, input) => self.definitions.define(*name, input.clone()),
            Item::Expression(input) if !INTERRUPTED.load(Ordering::Relaxed) => {
                outcome = self.reduce(console, input)
            }
            _ => {}
        });
        outcome
    }

    fn reduce(&mut self, console: &mut Console, input: &Input) -> Outcome {
        if self.stepping.take().is_some() {
            console.note("that is an expression, so :step has ended");
        }
        self.definitions.set_current(input.expr(), Some(input));
        console.session = Some(self.definitions.session());
        self.command(console, "reduce", "")
    }

    fn switch(&mut self, console: &mut Console, name: &str) -> Outcome {
        if name.is_empty() {
            let names: Vec<&str> = Calculus::names().collect();
            say!(
                console,
                "this is {}; choose a .calc file, or one of {}",
                self.definitions.calculus(),
                names.join(", ")
            );
            return Ok(());
        }
        self.switch_to(console, Calculus::find(&files::path(name).to_string_lossy(), Path::new(""))?);
        Ok(())
    }

    fn choose_dialect(&mut self, console: &mut Console, name: &str) -> Outcome {
        let names: Vec<&str> = Dialect::ALL.iter().map(|dialect| dialect.name()).collect();
        let choices: String = format!("choose {} or usual", names.join(", "));
        let dialect: Option<Dialect> =
            match name {
                "" => {
                    let current: &str = self.definitions.dialect.map_or("usual", Dialect::name);
                    say!(console, "the notation is {current}; {choices}");
                    return Ok(());
                }
                "usual" | "none" | "off" => None,
                _ => Some(Dialect::named(name).ok_or_else(|| {
                    Diagnostic::error(format!("there is no dialect `{name}`")).help(choices)
                })?),
            };
        self.definitions.dialect = dialect;
        if dialect == Some(Dialect::Scheme) && self.definitions.calculus() != Dialect::Scheme.calculus() {
            console.note(format_args!("switching to {}, as Scheme is by value", Dialect::Scheme.calculus()));
            self.switch_to(console, Dialect::Scheme.calculus());
        }
        Ok(())
    }

    fn switch_to(&mut self, console: &mut Console, calculus: &'static Calculus) {
        self.stepping = None;
        self.definitions.switch(console, calculus);
        console.session = Some(self.definitions.session());
    }

    fn load(&mut self, console: &mut Console, path: &Path) -> Outcome {
        let source: Source = Source::read(path)?;
        let mut dialect: Option<Dialect> = Dialect::of_file(path);
        let (told, source) = match path.extension().is_some_and(|its| its == "calc") {
            true => (Some(Calculus::read(&source)?), Source::new(TYPED, "")),
            false => match Calculus::named_in(&source)? {
                Some((named, rest)) => (Some(named), rest),
                None => {
                    let told = dialect.filter(|_| self.definitions.dialect != dialect).map(Dialect::calculus);
                    dialect = dialect.or(self.definitions.dialect);
                    (told.or(Calculus::of_file(path)), source)
                }
            },
        };
        if let Some(calculus) = told.filter(|told| *told != self.definitions.calculus()) {
            console.note(format_args!("switching to {calculus}, as the file tells"));
            self.switch_to(console, calculus);
        }
        if source.text().is_empty() {
            return Ok(());
        }
        let before: usize = self.definitions.count();
        self.take_in(console, &source, dialect)?;
        let loaded: String = counted((self.definitions.count() - before) as u64, "definition");
        say!(console, "loaded {loaded} from {}", path.display());
        Ok(())
    }
}
