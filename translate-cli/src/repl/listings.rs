//! `:help`, `:prelude` and `:rules`.

use notation::{Diagnostic, Item, Source};
use rewrite::Rule;
use translate::Calculus;

use crate::Cli;
use crate::console::{Console, FAINT, Outcome, say};
use crate::text::table;

/// The commands that only the REPL has, with their arguments and what they do.
pub const OWN_COMMANDS: [[&str; 3]; 12] = [
    ["step", "[EXPRESSION]", "Number the redexes, and reduce the one that you choose"],
    ["undo", "", "Take back the last step of :step"],
    ["calculus", "[NAME or FILE]", "Switch calculus; definitions are translated"],
    ["rules", "", "List the rules of the calculus"],
    ["prelude", "[NAME…]", "List the standard definitions"],
    ["definitions", "", "List your definitions"],
    ["single-letter", "", "Read each letter as a variable, as in λxy.yx; again to stop"],
    ["dialect", "[NAME]", "Read krivine, scheme or tromp; `usual` to stop"],
    ["load", "FILE", "Read a file as if it were typed"],
    ["save", "FILE", "Write your definitions; :save! overwrites a file"],
    ["help", "[COMMAND]", "Show this, or a command's flags"],
    ["quit", "", "Leave; so do `quit`, `exit` and Ctrl-D"],
];

pub fn help(console: &mut Console) {
    let row = |usage: String, about: &str| vec![usage, about.to_owned()];
    let mut rows: Vec<Vec<String>> = vec![
        row("EXPRESSION".into(), "Reduce it; `it` then stands for it"),
        row("NAME = EXPRESSION".into(), "Define an abbreviation"),
        row(":COMMAND … > FILE".into(), "Write a command's output to a file; >! overwrites one"),
    ];
    rows.extend(OWN_COMMANDS.map(|[name, arguments, about]| row(format!(":{name} {arguments}"), about)));
    let cli: clap::Command = Cli::whole();
    for command in
        cli.get_subcommands().filter(|command| !["repl", "man", "completions"].contains(&command.get_name()))
    {
        let about: String = command.get_about().map(ToString::to_string).unwrap_or_default();
        rows.push(row(format!(":{}", command.get_name()), &about));
    }
    table("  ", rows, 0..0).iter().for_each(|line| say!(console, "{line}"));
    say!(
        console,
        "A command takes its flags and an expression, as in `:eval --trace K a b` or `:join I a, a`."
    );
    say!(console, "With no expression it takes `it`. Ctrl-C stops a computation, and keeps the definitions.");
}

/// The standard definitions as they are written: those that are `wanted`, or else all, with their comments.
pub fn prelude(console: &mut Console, calculus: &Calculus, wanted: &[&str]) -> Outcome {
    let items = calculus.reader().with_prelude("", true).read(&Source::new("prelude", calculus.prelude));
    let (mut comment, mut listed): (Option<String>, Vec<&str>) = Default::default();
    for item in items.into_iter().flatten() {
        match item {
            Item::Comment(text) if wanted.is_empty() => comment = Some(text),
            Item::Definition(name, input) if wanted.is_empty() || wanted.contains(&name.as_str()) => {
                for line in comment.take().iter().flat_map(|comment| comment.lines()) {
                    say!(console, "{}", console.paint(FAINT, format!("-- {line}")));
                }
                say!(console, "{name} = {}", input.text());
                listed.push(name.as_str());
            }
            _ => {}
        }
    }
    match wanted.iter().find(|name| !listed.contains(name)) {
        Some(name) => Err(Diagnostic::error(format!("the prelude of {calculus} has no `{name}`"))
            .help("`:prelude` lists it, and `:definitions` your own")),
        None if listed.is_empty() => {
            say!(console, "{calculus} has no standard definitions");
            Ok(())
        }
        None => Ok(()),
    }
}

pub fn rules(console: &mut Console, calculus: &Calculus, ascii: bool) {
    let evaluated: &[&Rule] = calculus.system.evaluation().map_or(&[], |evaluation| evaluation.rules());
    let all = calculus.system.rules.iter().chain(evaluated.iter().filter(|rule| rule.is_program()));
    let row = |rule: &&Rule| {
        let use_of_it: &str = match rule {
            _ if rule.is_program() => "only in :eval",
            _ if rule.expansion => "an expansion",
            _ if rule.extensional => "extensional",
            _ => "",
        };
        let lines: Vec<String> = rule.lines();
        let definition: String =
            if ascii && !lines.is_empty() { lines.join("; ") } else { rule.definition.into() };
        vec![rule.name.into(), definition, use_of_it.into()]
    };
    table("  ", all.map(row).collect(), 0..0).iter().for_each(|line| say!(console, "{line}"));
    if !evaluated.is_empty() {
        let names: Vec<&str> = evaluated.iter().map(|rule| rule.name).collect();
        say!(console, ":eval uses {}.", names.join(", "));
    }
}
