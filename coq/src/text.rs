//! Putting Coq's syntax together. A *term* is an atom, or in parentheses.

/// Adds a line to a `String`.
macro_rules! emit {
    ($out:expr, $($format:tt)*) => {{
        let line: String = format!($($format)*);
        $out.push_str(&line);
        $out.push('\n');
    }};
}
pub(crate) use emit;

/// Each word after a space.
pub fn spaced<T: AsRef<str>>(words: impl IntoIterator<Item = T>) -> String {
    words.into_iter().map(|word| format!(" {}", word.as_ref())).collect()
}

pub fn apply<T: AsRef<str>>(head: &str, arguments: impl IntoIterator<Item = T>) -> String {
    match spaced(arguments) {
        arguments if arguments.is_empty() => head.into(),
        arguments => format!("({head}{arguments})"),
    }
}

pub fn function<T: AsRef<str>>(parameters: impl IntoIterator<Item = T>, body: &str) -> String {
    match spaced(parameters) {
        parameters if parameters.is_empty() => body.into(),
        parameters => format!("(fun{parameters} => {})", open(body)),
    }
}

/// A term without its outer parentheses.
pub fn open(term: &str) -> &str {
    term.strip_prefix('(').and_then(|inner| inner.strip_suffix(')')).unwrap_or(term)
}

pub fn list<T: ToString>(items: impl IntoIterator<Item = T>) -> String {
    format!("[{}]", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join("; "))
}

/// The depth under binders of these kinds, outermost first.
pub fn under<T: std::fmt::Display>(kinds: impl IntoIterator<Item = T>, depth: &str) -> String {
    kinds.into_iter().fold(depth.into(), |depth, kind| format!("({kind} :: {})", open(&depth)))
}

/// `stem0`, `stem1`, and so on.
pub fn numbered(stem: &str, count: usize) -> Vec<String> {
    (0..count).map(|number| format!("{stem}{number}")).collect()
}

/// The word that starts a definition, which may be one of several that are mutually recursive.
pub fn keyword(first: &'static str, position: usize) -> &'static str {
    if position == 0 { first } else { "with" }
}

/// Puts the full stop after the last line.
pub fn end_sentence(out: &mut String) {
    out.truncate(out.trim_end().len());
    out.push_str(".\n");
}

/// Text that stays inside its comment. Coq nests comments, and reads strings within them.
pub fn comment(text: &str) -> String {
    let text = text.replace(char::is_control, " ").replace('"', "''");
    format!("(* {} *)", text.replace("(*", "( *").replace("*)", "* )"))
}

/// Breaks long lines at spaces, which means nothing to Coq outside a string.
pub fn wrapped(text: &str) -> String {
    const WIDTH: usize = 108;
    let mut out = String::with_capacity(text.len());
    for line in text.lines() {
        let indent = line.len() - line.trim_start_matches(' ').len();
        let (mut rest, mut margin) = (&line[indent..], indent);
        while let Some(at) = line_break(rest, WIDTH.saturating_sub(margin)) {
            emit!(out, "{:margin$}{}", "", rest[..at].trim_end());
            (rest, margin) = (rest[at..].trim_start(), indent + 4);
        }
        emit!(out, "{:margin$}{rest}", "");
    }
    out
}

/// Where to break a text that is too wide: late in the line, and within few parentheses.
fn line_break(text: &str, width: usize) -> Option<usize> {
    let (end, _) = text.char_indices().nth(width)?;
    let (mut nesting, mut spaces) = (0_i32, Vec::new());
    for (at, character) in text[..end].char_indices() {
        match character {
            '(' => nesting += 1,
            ')' => nesting -= 1,
            ' ' if at > end / 3 => spaces.push((-nesting, text[..at].ends_with(":="), at)),
            _ => {}
        }
    }
    spaces.into_iter().max().map(|(.., at)| at).or_else(|| Some(end + text[end..].find(' ')?))
}
