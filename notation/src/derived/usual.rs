//! The symbols that have a usual look.

use rewrite::pattern::read::is_word;

/// The symbols, their Unicode and LaTeX forms, and other ways in which papers write them.
#[rustfmt::skip]
pub(super) const USUAL: &[(&str, &str, &str, &[&str])] = &[
    ("mu ~", "μ̃", "\\tilde{\\mu}", &["\\tilde\\mu", "\\widetilde{\\mu}", "\\widetilde\\mu", "\\tilde \\mu", "˜μ", "˜µ"]),
    ("\\", "λ", "\\lambda", &[]),
    ("mu", "μ", "\\mu", &[]),
    ("::", "·", "\\cdot", &[]),
    ("*", "⋆", "\\star", &[]),
    ("~", "~", "\\sim", &["\u{303}", "˜", "∼"]),
    ("|", "|", "\\mid", &["∣", "‖", "∥", "||", "\\|", "\\vert", "\\Vert", "\\parallel"]),
    ("C", "𝒞", "\\mathcal{C}", &[]),
    ("A", "𝒜", "\\mathcal{A}", &[]),
    ("<", "⟨", "\\langle", &["\u{2329}", "\u{3008}", "‹"]),
    (">", "⟩", "\\rangle", &["\u{232a}", "\u{3009}", "›"]),
];

/// A production with the usual symbols in the spelling of files. λ and μ may touch their variable.
pub fn usual_form(form: &str) -> String {
    let mut plain = String::new();
    let mut rest = form;
    while let Some(next) = rest.chars().next() {
        let usual = USUAL.iter().find_map(|&(symbols, unicode, latex, _)| {
            let is_whole = |after: &&str| {
                latex.ends_with('}') || !after.starts_with(|it: char| it.is_ascii_alphanumeric() || it == '.')
            };
            let micro = rest.strip_prefix('µ').filter(|_| symbols == "mu");
            Some((
                symbols,
                rest.strip_prefix(unicode).or(micro).or(rest.strip_prefix(latex).filter(is_whole))?,
            ))
        });
        let word = rest.strip_prefix("lambda ").filter(|_| !plain.ends_with(char::is_alphanumeric));
        match usual.or(word.map(|after| ("\\", after))) {
            Some(("\\", after)) => (plain, rest) = (plain + "\\", after.trim_start()),
            Some((symbols, after)) if is_word(symbols) => {
                let before = if plain.ends_with(char::is_alphanumeric) { " " } else { "" };
                (plain, rest) = (format!("{plain}{before}{} ", symbols.replace(' ', "")), after.trim_start());
            }
            Some((symbols, after)) => (plain, rest) = (plain + symbols, after),
            None => (plain, rest) = (plain + &rest[..next.len_utf8()], &rest[next.len_utf8()..]),
        }
    }
    plain
}
