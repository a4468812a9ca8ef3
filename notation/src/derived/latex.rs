//! A calculus's own words and symbols in LaTeX, which plain pdflatex with amssymb compiles.

use unicode_normalization::UnicodeNormalization;

use crate::lex::accents::{ACCENTS, CODE_POINT};
use crate::lex::latex::GREEK;
use crate::print::latex::letters;

#[rustfmt::skip]
const SYMBOLS: &[(char, &str)] = &[
    ('⊗', "otimes"), ('⊕', "oplus"), ('⊙', "odot"), ('⊖', "ominus"), ('⊛', "circledast"), ('×', "times"), ('÷', "div"),
    ('±', "pm"), ('∘', "circ"), ('•', "bullet"), ('·', "cdot"), ('⋆', "star"), ('∗', "ast"), ('∧', "wedge"), ('∨', "vee"),
    ('¬', "neg"), ('⊥', "bot"), ('⊤', "top"), ('∀', "forall"), ('∃', "exists"), ('∅', "emptyset"), ('∞', "infty"),
    ('∂', "partial"), ('∇', "nabla"), ('□', "square"), ('■', "blacksquare"), ('◇', "Diamond"), ('◊', "lozenge"), ('⋄', "diamond"),
    ('△', "triangle"), ('▷', "triangleright"), ('◁', "triangleleft"), ('↑', "uparrow"), ('↓', "downarrow"), ('⇑', "Uparrow"),
    ('⇓', "Downarrow"), ('←', "leftarrow"), ('→', "rightarrow"), ('⇐', "Leftarrow"), ('⇒', "Rightarrow"), ('↦', "mapsto"),
    ('↪', "hookrightarrow"), ('↩', "hookleftarrow"), ('⊸', "multimap"), ('⇝', "rightsquigarrow"), ('⊢', "vdash"), ('⊣', "dashv"),
    ('≤', "leq"), ('≥', "geq"), ('≠', "neq"), ('≈', "approx"), ('≡', "equiv"), ('∼', "sim"), ('≪', "ll"), ('≫', "gg"), ('∈', "in"),
    ('∪', "cup"), ('∩', "cap"), ('⊔', "sqcup"), ('⊓', "sqcap"), ('⊎', "uplus"), ('⊂', "subset"), ('⊃', "supset"), ('∥', "parallel"),
    ('‖', "Vert"), ('∣', "mid"), ('†', "dagger"), ('‡', "ddagger"), ('♯', "sharp"), ('♭', "flat"), ('♮', "natural"), ('⋈', "bowtie"),
    ('⌈', "lceil"), ('⌉', "rceil"), ('⌊', "lfloor"), ('⌋', "rfloor"), ('⌜', "ulcorner"), ('⌝', "urcorner"), ('⟨', "langle"),
    ('⟩', "rangle"), ('…', "ldots"), ('℘', "wp"), ('ℓ', "ell"), ('λ', "lambda"), ('μ', "mu"), ('\\', "backslash"), ('~', "sim"),
];

/// The other commands that a file may spell a symbol with. None reads, writes or defines anything.
#[rustfmt::skip]
const COMMANDS: &[&str] = &[
    "mathsf", "mathrm", "mathit", "mathbf", "mathtt", "mathcal", "mathbb", "mathfrak", "boldsymbol", "operatorname",
    "mathbin", "mathrel", "mathop", "mathord", "mathopen", "mathclose", "widetilde", "widehat", "overline", "underline", "vec",
];
const ALIASES: &[&str] = &[
    "to",
    "gets",
    "land",
    "lor",
    "lnot",
    "le",
    "ge",
    "ne",
    "vert",
    "perp",
    "Box",
    "varnothing",
    "colon",
    "prime",
];

/// Whether LaTeX from a file only sets symbols: known commands with their arguments, and balanced braces.
pub fn is_safe_latex(latex: &str) -> bool {
    let (mut rest, mut depth) = (latex, 0_usize);
    while let Some(next) = rest.chars().next() {
        rest = &rest[next.len_utf8()..];
        let is_safe = match next {
            '\\' if rest.starts_with(|after| "#$%&_{}|,;!".contains(after)) => {
                rest = &rest[1..];
                true
            }
            '\\' => {
                let word;
                (word, rest) = rest.split_at(rest.bytes().take_while(u8::is_ascii_alphabetic).count());
                let takes_argument = COMMANDS.contains(&word) || ACCENTS.iter().any(|it| it.0 == word);
                let is_greek =
                    GREEK.iter().any(|it| it.0 == word && !it.0.starts_with('g')) || word == "gamma";
                is_greek
                    || ALIASES.contains(&word)
                    || SYMBOLS.iter().any(|it| it.1 == word)
                    || takes_argument && rest.starts_with('{')
            }
            '{' => {
                depth += 1;
                true
            }
            '}' => depth.checked_sub(1).map(|outer| depth = outer).is_some(),
            '^' | '_' => rest.starts_with(|after: char| after == '{' || after.is_ascii_alphanumeric()),
            _ => next.is_ascii_alphanumeric() || "!()*+,-./:;<=>?@[]|'".contains(next),
        };
        if !is_safe {
            return false;
        }
    }
    depth == 0 && !latex.is_empty()
}

/// A word or a symbol, escaped.
pub(super) fn of_symbol(symbol: &str) -> String {
    let mut characters = symbol.chars();
    match (characters.next(), characters.next()) {
        (Some(only), None) if !only.is_ascii_alphabetic() => of_character(only),
        _ if symbol.bytes().all(|byte| byte.is_ascii_digit()) => symbol.to_owned(),
        _ if symbol.starts_with(char::is_alphanumeric) => {
            format!("\\mathsf{{{}}}", letters(symbol).trim_end())
        }
        _ => format!(
            "\\mathbin{{{}}}",
            symbol.chars().map(|it| format!("{{{}}}", of_character(it))).collect::<String>()
        ),
    }
}

fn of_character(character: char) -> String {
    let symbol = SYMBOLS.iter().find(|it| it.0 == character).map(|it| it.1);
    if let Some(command) = symbol.or_else(|| GREEK.iter().find(|it| it.1 == character).map(|it| it.0)) {
        return format!("\\{command}");
    }
    let font = match character {
        '𝒜'..='𝒵' | 'ℬ' | 'ℰ' | 'ℱ' | 'ℋ' | 'ℐ' | 'ℒ' | 'ℳ' | 'ℛ' => "mathcal",
        '𝔸'..='𝕐' | 'ℂ' | 'ℍ' | 'ℕ' | 'ℙ' | 'ℚ' | 'ℝ' | 'ℤ' => "mathbb",
        '#' | '$' | '%' | '&' | '_' => return format!("\\{character}"),
        '^' => return "\\hat{}".to_owned(),
        '\'' => return "{}'".to_owned(),
        '⟦' => return "[\\![".to_owned(),
        '⟧' => return "]\\!]".to_owned(),
        _ if character.is_ascii_graphic() && !"\"`".contains(character) => return character.to_string(),
        _ => return format!("{CODE_POINT}{:04X}}}}}", u32::from(character)),
    };
    format!("\\{font}{{{}}}", character.nfkc().collect::<String>())
}
