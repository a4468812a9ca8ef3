//! Hints are written for the command line. In the REPL they name its commands.

/// Each phrase, and what the REPL says for it.
const PHRASES: [(&str, &str); 7] = [
    ("change --from", "switch with `:calculus`"),
    ("with --from", "with `:calculus`"),
    ("--prelude defines", "the prelude defines"),
    ("use --single-letter", "enter `:single-letter`"),
    ("`stackcalc ", "`:"),
    ("`type --", "`:type --"),
    ("`check --", "`:check --"),
];

/// The hint, for a user who has entered this command, or an expression that it works on.
pub fn reworded(hint: &str, command: &str) -> String {
    let mut hint: String =
        PHRASES.iter().fold(hint.to_owned(), |hint, (phrase, own)| hint.replace(phrase, own));
    for limit in ["--max-steps", "--max-nodes", "--timeout"] {
        hint = hint.replace(&format!("({limit})"), &format!("(`:{command} {limit} N` sets it)"));
    }
    for flag in ["try --from ", "use --from "] {
        if let Some((before, after)) = hint.split_once(flag) {
            let (name, rest) = after.split_at(after.find([' ', ',', ';']).unwrap_or(after.len()));
            hint = format!("{before}enter `:calculus {name}`{rest}");
        }
    }
    hint
}
