//! Typing judgements, as they are printed: `Γ ⊢ t : A | Δ`, `Γ ⊢ p | Δ` and `π : A ⊢ Δ`.
//!
//! [`subjects`] leaves a reader only their expressions. [`Claim::of`] then gives what was said of each.

use logic::{Declaration, Demands, Formula, Judgement, Stance, Written};
use notation::{Diagnostic, Input, Rewriting, Source, Span, quoted, respell};
use rewrite::lambda::VARIABLES;
use rewrite::{Name, Namespace};
use rustc_hash::FxHashSet;
use translate::Calculus;

const TURNSTILES: [&str; 3] = ["⊢", "|-", "\\vdash"];
const SHAPE: &str = "a judgement is written as in `x : a, f : a -> b |- f x : b | k : c`";

/// The text, with its expression in place of each judgement.
pub fn subjects(source: &Source, calculus: &Calculus) -> Source {
    let words: Vec<Word> = words(source, source.span());
    let (mut text, mut copied): (Rewriting, usize) = (Rewriting::of(source, false), 0);
    let mut rest: &[Word] = &words;
    while !rest.is_empty() {
        let (item, after) = rest.split_at(item_length(source, rest));
        rest = after;
        let Some(Parts { subject, .. }) = Parts::of(item, calculus) else { continue };
        let whole: Span = span_of(item);
        text.copy(Span::from(copied..whole.start()));
        text.write("(", whole);
        match subject {
            [] => text.remark(
                Diagnostic::error("this judgement has no expression").at(source, whole, "").help(SHAPE),
            ),
            _ => text.copy(span_of(subject)),
        }
        text.write(")", whole);
        copied = whole.end();
    }
    if copied == 0 {
        return source.clone();
    }
    text.copy(Span::from(copied..source.text().len()));
    text.finish()
}

/// What a judgement says of its expression.
#[derive(Clone, Debug)]
pub struct Claim {
    source: Source,
    span: Span,
    formula: Option<Formula>,
    context: Vec<Declaration>,
    /// Whether the expression is on the left, as a stack is.
    is_on_left: bool,
}

impl Claim {
    /// The claim of an input that was read from [`subjects`], if that was written as a judgement.
    pub fn of(input: &Input, calculus: &Calculus) -> Result<Option<Self>, Diagnostic> {
        let (source, span) = input.as_written();
        let words: Vec<Word> = words(source, span);
        let Some(Parts { gamma, formula, delta, is_on_left, .. }) = Parts::of(&words, calculus) else {
            return Ok(None);
        };
        let mut claim = Self { source: source.clone(), span, formula: None, context: Vec::new(), is_on_left };
        claim.formula = formula.map(|words| claim.read_formula(words)).transpose()?;
        let namespaces =
            || calculus.system.constructors.iter().filter_map(|constructor| constructor.namespace());
        claim.declare(gamma, namespaces().find(|&it| it == VARIABLES), calculus)?;
        claim.declare(delta, namespaces().find(|&it| it != VARIABLES), calculus)?;
        Ok(Some(claim))
    }

    /// A colon and what follows it.
    fn read_formula(&self, words: &[Word]) -> Result<Formula, Diagnostic> {
        let (start, end): (usize, usize) = (words[0].span.end(), span_of(words).end());
        Ok(Written::read(&self.source, Span::from(start..end))?.formula)
    }

    fn declare(
        &mut self,
        words: &[Word],
        namespace: Option<Namespace>,
        calculus: &Calculus,
    ) -> Result<(), Diagnostic> {
        let mut seen: FxHashSet<Name> = FxHashSet::default();
        let is_empty = |entry: &[Word]| {
            entry.iter().all(|word| word.is(&["∅", "·", "\\emptyset", "\\varnothing", "\\cdot"]))
        };
        for entry in words.split(|word| word.is_outer(&[","])).filter(|entry| !is_empty(entry)) {
            let error = |message: &str| Diagnostic::error(message).at(&self.source, span_of(entry), "");
            let is_name: bool =
                entry[0].text.starts_with(|first: char| first.is_alphabetic() || first == '_');
            if !is_name || !entry.get(1).is_some_and(Word::is_colon) {
                return Err(error("expected a variable and its type").help(SHAPE));
            }
            let Some(namespace) = namespace else {
                return Err(error(&format!("{calculus} has no variables of this kind")).help("leave it out"));
            };
            let name = Name::new(&entry[0].text);
            if !seen.insert(name) {
                return Err(error(&format!("{} is declared twice", quoted(name.as_str())))
                    .help("keep one of the two"));
            }
            self.context.push(Declaration::new(namespace, name, self.read_formula(&entry[1..])?));
        }
        Ok(())
    }

    /// The type, if it gives one.
    pub fn formula(&self) -> Option<&Formula> {
        self.formula.as_ref()
    }

    /// Its Γ and its Δ.
    pub fn context(&self) -> &[Declaration] {
        &self.context
    }

    /// Adds its type and its context to what a typing must agree with.
    pub fn demanded(&self, demands: Demands) -> Demands {
        self.formula.iter().cloned().fold(demands.within(self.context.iter().cloned()), Demands::against)
    }

    /// Why a typing that meets its demands is still not the judgement that was written, if it is not.
    pub fn objection(&self, found: &Judgement) -> Option<Diagnostic> {
        let error = |message: String| Diagnostic::error(message).at(&self.source, self.span, "");
        if self.is_on_left != (found.stance == Stance::Refutes) {
            let message: String = format!("a {} is on the wrong side of this judgement", found.expr.sort());
            return Some(
                error(message).help("a stack stands left of the turnstile, and all else right of it"),
            );
        }
        // The declared variables come first.
        let missing: &Declaration = found.context.get(self.context.len())?;
        let side: &str = if missing.is_assumption() {
            "before the turnstile"
        } else if self.is_on_left {
            "after the turnstile"
        } else {
            "after a `|` at the end"
        };
        let message: String = format!("the judgement does not declare {}", quoted(missing.name.as_str()));
        Some(error(message).help(format!("add `{} : {}` {side}", missing.name, missing.formula)))
    }
}

struct Word {
    /// Its spelling in formulas.
    text: String,
    span: Span,
    /// How many brackets are open before it.
    depth: usize,
}

impl Word {
    fn is(&self, spellings: &[&str]) -> bool {
        spellings.contains(&self.text.as_str())
    }

    fn is_outer(&self, spellings: &[&str]) -> bool {
        self.depth == 0 && self.is(spellings)
    }

    fn is_colon(&self) -> bool {
        self.is_outer(&[":", "∶", "\\colon", "{:}"])
    }
}

/// The words of a part that has a turnstile, and else none.
fn words(source: &Source, part: Span) -> Vec<Word> {
    let text: &str = source.slice(part);
    if !TURNSTILES.iter().any(|turnstile| text.contains(turnstile)) {
        return Vec::new();
    }
    let (mut words, mut depth): (Vec<Word>, usize) = (Vec::new(), 0);
    let (mut comment_end, mut last_turnstile): (usize, Option<usize>) = (0, None);
    for (word, span) in respell(text).words() {
        // Outside a judgement, `-->` starts a comment and is no arrow.
        if span.start() >= comment_end && text[span.range()].starts_with("--") {
            let line_start: usize = text[..span.start()].rfind('\n').map_or(0, |at| at + 1);
            let is_in_context: bool = words.iter().rev().nth(1).is_some_and(Word::is_colon);
            if last_turnstile.is_none_or(|at| at < line_start) && !is_in_context {
                comment_end = text[span.start()..].find('\n').map_or(text.len(), |at| span.start() + at);
            }
        }
        if span.start() < comment_end {
            continue;
        }
        if TURNSTILES.contains(&word) {
            last_turnstile = Some(span.start());
        }
        let span = Span::from(part.start() + span.start()..part.start() + span.end());
        words.push(Word { text: word.to_owned(), span, depth });
        depth = (depth + usize::from(word == "(")).saturating_sub(usize::from(word == ")"));
    }
    words
}

/// An item goes on while a bracket is open, or while a line is indented further than its first.
fn item_length(source: &Source, words: &[Word]) -> usize {
    let indentation = |word: &Word| {
        let line: &str = source.text()[..word.span.start()].rsplit('\n').next().unwrap_or_default();
        line.len() - line.trim_start().len()
    };
    let margin: usize = indentation(&words[0]);
    let ends = |pair: &[Word]| {
        pair[1].depth == 0
            && source.slice(Span::from(pair[0].span.end()..pair[1].span.start())).contains('\n')
            && indentation(&pair[1]) <= margin
    };
    words.windows(2).position(ends).map_or(words.len(), |last| last + 1)
}

fn span_of(words: &[Word]) -> Span {
    words[0].span.to(words[words.len() - 1].span)
}

struct Parts<'a> {
    gamma: &'a [Word],
    subject: &'a [Word],
    /// The type, with the colon before it.
    formula: Option<&'a [Word]>,
    delta: &'a [Word],
    is_on_left: bool,
}

impl<'a> Parts<'a> {
    fn of(words: &'a [Word], calculus: &Calculus) -> Option<Self> {
        let turnstile: usize = words.iter().position(|word| word.is_outer(&TURNSTILES))?;
        let (left, mut right) = (&words[..turnstile], &words[turnstile + 1..]);
        // The end of the sentence that it was copied from.
        if let [rest @ .., last] = right
            && last.is(&[".", ",", ";"])
        {
            right = rest;
        }
        let is_on_left: bool = calculus == Calculus::STACK && !left.is_empty();
        let last_binder: Option<usize> = right.iter().rposition(|word| word.is_outer(&[".", "="]));
        // In a type, a bar is a disjunction, and no declaration follows it.
        let starts_delta = |&at: &usize| {
            right[at].is_outer(&["\\mid", "∣"])
                // Parigot's `t : A, α : B`.
                || right[at].is_outer(&[",", ";"])
                    && right.get(at + 2).is_some_and(Word::is_colon)
                    && last_binder.is_none_or(|end| end < at)
                || right[at].is_outer(&["|"])
                    && (right.get(at + 2).is_some_and(Word::is_colon)
                        || right.get(at + 1).is_none_or(|next| next.is(&["Δ", "∅", "·"])))
        };
        let (gamma, typed, delta) = match (0..right.len()).find(starts_delta) {
            _ if is_on_left => (&left[..0], left, right),
            Some(bar) => (left, &right[..bar], &right[bar + 1..]),
            None => (left, right, &right[..0]),
        };
        // A colon that a dot follows is on a binder.
        let last: Option<usize> =
            typed.iter().rposition(|word| word.is_colon() || word.is_outer(&[".", "="]));
        let (subject, formula) = match last.filter(|&at| typed[at].is_colon()) {
            Some(colon) => (&typed[..colon], Some(&typed[colon..])),
            None => (typed, None),
        };
        Some(Self { gamma, subject, formula, delta, is_on_left })
    }
}
