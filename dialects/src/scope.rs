//! Which binder a dialect's word refers to, and how the usual notation spells it.

use notation::Notation;
use rewrite::Name;
use rustc_hash::{FxHashMap, FxHashSet};

pub(crate) struct Scope<'a> {
    notation: &'static Notation,
    /// The words of the text, and the spellings made so far.
    taken: FxHashSet<&'a str>,
    spellings: FxHashMap<&'a str, Name>,
    binders: Vec<Binder<'a>>,
    innermost: FxHashMap<&'a str, usize>,
}

struct Binder<'a> {
    word: &'a str,
    shadowed: Option<usize>,
    is_used: bool,
}

impl<'a> Scope<'a> {
    pub fn new(notation: &'static Notation, words: impl Iterator<Item = &'a str>) -> Self {
        let (spellings, innermost) = Default::default();
        Self { notation, taken: words.collect(), spellings, binders: Vec::new(), innermost }
    }

    pub fn depth(&self) -> usize {
        self.binders.len()
    }

    pub fn enter(&mut self, word: &'a str) {
        let shadowed: Option<usize> = self.innermost.insert(word, self.binders.len());
        self.binders.push(Binder { word, shadowed, is_used: false });
    }

    /// Ends the scopes that began at a depth or later, and gives their variables, the outermost first.
    pub fn leave(&mut self, depth: usize) -> Vec<Name> {
        let mut variables: Vec<Name> = Vec::new();
        for Binder { word, shadowed, is_used } in self.binders.split_off(depth).into_iter().rev() {
            match shadowed {
                Some(shadowed) => self.innermost.insert(word, shadowed),
                None => self.innermost.remove(word),
            };
            variables.push(if word == "_" && !is_used { word.into() } else { self.spelling(word) });
        }
        variables.reverse();
        variables
    }

    pub fn binds(&self, word: &str) -> bool {
        self.innermost.contains_key(word)
    }

    /// Notes a use, and gives the depth of its binder.
    pub fn refer(&mut self, word: &str) -> Option<usize> {
        let depth: usize = *self.innermost.get(word)?;
        self.binders[depth].is_used = true;
        Some(depth)
    }

    pub fn is_used(&self, depth: usize) -> bool {
        self.binders[depth].is_used
    }

    /// Whether the calculus has the word as an operator, as λC has `C`.
    pub fn is_operator(&self, word: &str) -> bool {
        !self.notation.is_plain_variable(word)
            && self.notation.is_reserved(word, None)
            && !["lambda", "mu", "let", "in", "_"].contains(&word)
    }

    /// The word itself if that is a variable, and else a likeness of it that no other word has.
    pub fn spelling(&mut self, word: &'a str) -> Name {
        if let Some(&known) = self.spellings.get(word) {
            return known;
        }
        // A line `(define f t)` would be a definition.
        let mut spelling: String = word.to_owned();
        if !self.notation.is_plain_variable(word) || word == "define" {
            let likenesses: [String; 3] = [likeness(word, "-"), likeness(word, "_"), "x'".into()];
            let is_variable = |likeness: &String| self.notation.is_plain_variable(likeness);
            let stem: String = likenesses.into_iter().find(is_variable).unwrap_or_else(|| "_'".into());
            spelling.clone_from(&stem);
            for number in self.spellings.len().. {
                if !self.taken.contains(spelling.as_str()) {
                    break;
                }
                spelling = format!("{stem}{number}");
            }
        }
        let name = Name::new(&spelling);
        self.taken.insert(name.as_str());
        self.spellings.insert(word, name);
        name
    }
}

#[rustfmt::skip]
const SIGNS: [(&str, &str); 11] = [
    ("->", "to"), ("-", ""), ("*", "star"), ("+", "plus"), ("/", "slash"), ("<", "lt"), (">", "gt"), ("=", "eq"),
    ("?", "p"), ("!", "bang"), ("&", "and"),
];

/// `_2` for `2`, `C'` for `C`, and `list-to-set'` for `list->set`.
fn likeness(word: &str, joint: &str) -> String {
    let spelled = |text: String, (sign, name): &(&str, &str)| text.replace(sign, &format!(" {name} "));
    let spaced: String = SIGNS.iter().fold(word.to_owned(), spelled);
    let parts =
        spaced.split(|next: char| !next.is_alphanumeric() && !"_'".contains(next) || "λμ".contains(next));
    let joined: String = parts.filter(|part| !part.is_empty()).collect::<Vec<&str>>().join(joint);
    match joined.starts_with(|first: char| first.is_ascii_digit()) {
        true if joined == word => format!("_{joined}"),
        true => format!("_{joined}'"),
        false => joined + "'",
    }
}
