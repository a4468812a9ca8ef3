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
    for limit in ["--max-steps", "--max-nodes", "--max-size", "--timeout"] {
        hint = hint.replace(&format!("({limit})"), &format!("(`:{command} {limit} N` sets it)"));
    }
    let to: String = format!(":{command} --to");
    for (flag, own) in [
        ("try --from ", ":calculus"),
        ("use --from ", ":calculus"),
        ("try --to ", &to),
        ("use --dialect ", ":dialect"),
    ] {
        if let Some((before, after)) = hint.split_once(flag) {
            let (name, rest) = after.split_at(after.find([' ', ',', ';']).unwrap_or(after.len()));
            hint = format!("{before}enter `{own} {name}`{rest}");
        }
    }
    with_command_before_flags(&hint.replace("`--", &format!("`:{command} --")), command)
}

/// A flag that stands alone in the prose is no line that the user can enter.
fn with_command_before_flags(hint: &str, command: &str) -> String {
    let word = |word: &str| {
        let flag: &str = word.trim_end_matches([',', ';', '.']);
        let is_flag: bool = flag.strip_prefix("--").is_some_and(|name| name.starts_with(char::is_alphabetic));
        if is_flag { format!("`:{command} {flag}`{}", &word[flag.len()..]) } else { word.to_owned() }
    };
    let piece = |(position, piece): (usize, &str)| match position % 2 {
        0 => piece.split(' ').map(word).collect::<Vec<String>>().join(" "),
        _ => piece.to_owned(),
    };
    hint.split('`').enumerate().map(piece).collect::<Vec<String>>().join("`")
}
