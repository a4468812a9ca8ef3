//! What the forms of one Scheme text share: its names, and how each is resolved.

use notation::{Diagnostic, Reader, Span, quoted};
use rewrite::Name;
use rustc_hash::{FxHashMap, FxHashSet};
use translate::Calculus;

use super::data::{Data, Datum};
use super::library::{self, Prelude};
use crate::scope::Scope;
use crate::terms::{Term, Terms};

pub(super) type Compiled = Result<Term, Diagnostic>;

/// The variables of mutual recursion. No Scheme name has a prime.
pub(super) const OWN_NAMES: [&str; 3] = ["group'", "select'", "v'"];

pub(super) const KEYWORDS: [&str; 9] =
    ["define", "lambda", "λ", "let", "let*", "letrec", "if", "begin", "list"];

/// Forms that may use each other's names: a file, a body, or the bindings of a `letrec`.
pub(super) struct Block {
    /// The depth of its first binder.
    pub depth: usize,
    /// For each of its binders, the form that defines it.
    pub definers: Vec<usize>,
    /// The form that is being compiled.
    pub current: usize,
    pub uses: Vec<(usize, usize)>,
}

pub(super) struct Compiler<'a> {
    pub data: &'a Data<'a>,
    pub calculus: &'static Calculus,
    pub scope: Scope<'a>,
    pub terms: Terms,
    /// The open blocks, the outermost first.
    pub blocks: Vec<Block>,
    /// What the user has defined before the open blocks.
    pub defined: FxHashSet<Name>,
    pub warnings: Vec<Diagnostic>,
    /// The tests that may get no boolean, each with the datum that makes such a value.
    pub doubts: FxHashMap<Datum, Datum>,
    prelude: Prelude,
}

impl<'a> Compiler<'a> {
    pub fn new(
        data: &'a Data<'a>,
        calculus: &'static Calculus,
        reader: &Reader,
        doubts: FxHashMap<Datum, Datum>,
    ) -> Self {
        let prelude = Prelude::of(calculus);
        let own = reader.definitions().filter(|&(name, expr)| !prelude.has(name, expr));
        Self {
            data,
            calculus,
            scope: Scope::new(calculus.notation, data.symbols().chain(OWN_NAMES)),
            terms: Terms::default(),
            blocks: Vec::new(),
            defined: own.map(|(name, _)| name).collect(),
            warnings: Vec::new(),
            doubts,
            prelude,
        }
    }

    /// The symbol that a datum is, unless the user has given it a meaning.
    pub fn standard_word(&mut self, datum: Datum) -> Option<&'a str> {
        let word: &'a str = self.data.symbol(datum).filter(|word| !self.scope.binds(word))?;
        (!self.defined.contains(&self.scope.spelling(word))).then_some(word)
    }

    /// A closed term in which `$name` is the prelude's. `place` is what asks for it.
    pub fn standard(&mut self, term: &str, place: Datum) -> Compiled {
        let is_hidden = |name: Name| self.scope.binds(name.as_str()) || self.defined.contains(&name);
        let Some(text) = self.prelude.fill(term, is_hidden) else {
            let message: String = format!("the prelude of {} has nothing for this", self.calculus);
            return Err(self.data.error(place, message, format!("read it as {}", Calculus::LAMBDA_C_VALUE)));
        };
        Ok(self.terms.atom(text, self.data.span(place)))
    }

    pub fn atom(&mut self, datum: Datum) -> Compiled {
        let span: Span = self.data.span(datum);
        let Some(word) = self.data.symbol(datum) else { return Err(self.data.error(datum, "", "")) };
        if word.bytes().all(|byte| byte.is_ascii_digit()) {
            return Ok(self.terms.atom(word.to_owned(), span));
        }
        if let Some(depth) = self.scope.refer(word) {
            let blocks: usize = self.blocks.partition_point(|block| block.depth <= depth);
            if let Some(block) = self.blocks[..blocks].last_mut()
                && let Some(&definer) = block.definers.get(depth - block.depth)
            {
                block.uses.push((block.current, definer));
            }
        } else if self.standard_word(datum).is_some() {
            if let Some(procedure) = library::procedure(word) {
                return self.standard(procedure.term, datum);
            }
            self.admit_free(word, datum)?;
        }
        Ok(self.terms.atom(self.scope.spelling(word).as_str(), span))
    }

    fn admit_free(&self, word: &str, datum: Datum) -> Result<(), Diagnostic> {
        let name: String = quoted(word);
        let (message, help): (String, &str) = match library::refusal(word) {
            Some(help) => (format!("Scheme's {name} is not read"), help),
            None if KEYWORDS.contains(&word) => {
                (format!("{name} is no value"), "it is read only as the first word in a pair of brackets")
            }
            None if KEYWORDS.contains(&word.to_lowercase().as_str()) && word.len() > 2 => {
                (format!("{name} is not defined"), "write it in lower case")
            }
            None if !word.starts_with(char::is_alphabetic) && word != "_"
                || word.contains(['>', '/', '!', '.']) =>
            {
                (format!("{name} is not defined"), "define it; only a plain name may be a free variable")
            }
            None => return Ok(()),
        };
        Err(self.data.error(datum, message, help))
    }

    /// A name that is being bound.
    pub fn variable(&self, datum: Datum) -> Result<&'a str, Diagnostic> {
        let is_name = |word: &&str| !word.starts_with('#') && !word.bytes().all(|byte| byte.is_ascii_digit());
        let help: &str = "a parameter is a name, with no default value and no type";
        self.data.symbol(datum).filter(is_name).ok_or_else(|| self.data.error(datum, "expected a name", help))
    }

    /// The error for a form that is not of its shape.
    pub fn malformed(&self, form: Datum, keyword: &str, shape: &str) -> Diagnostic {
        self.data.error(
            form,
            format!("this `{keyword}` is malformed"),
            format!("write `({keyword} {shape})`"),
        )
    }
}
