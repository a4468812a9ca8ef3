//! The built-in compositional encodings, in the notation of `.enc` files.

use std::sync::{Arc, OnceLock};

use notation::Source;

use super::Encoding;
use crate::Calculus;

const PAPER_LAMBDA: &str = r"x        => mu b. car(x) * b
\x. t    => mu x. t * cdr(x)
t s      => mu b. t * s :: b
";

const PAPER_MU: &str = "[a] t    => t * a
mu a. p  => mu a. p
";

const PAPER_TOP: &str = "[top] t  => t * nil\n";

const CONTROL_BY_NAME: &str = "C t      => mu a. t * (mu d. car(d) * a) :: nil\n";

const BY_VALUE: &str = r"x        => mu k. car(k) * car(x) :: nil
\x. t    => mu k. car(k) * (mu x. t * cdr(x)) :: nil
t s      => mu k. t * (mu f. s * (mu v. car(f) * car(v)
              :: (mu w. car(k) * car(w) :: nil) :: nil) :: nil) :: nil
C t      => mu k. t * (mu f. car(f) * (mu w. car(k) * car(w) :: nil)
              :: (mu w. car(nil) * car(w) :: nil) :: nil) :: nil
";

const SAME_LAMBDA: &str = r"x        => x
\x. t    => \x. t
t s      => t s
";

const CONTROL_AS_MU: &str = "C t      => mu a. [top] t (\\x. mu d. [a] x)\n";

const MU_AS_CONTROL: &str = r"[a] t    => a t
mu a. p  => C (\a. p)
";

const TOP_AS_NOTHING: &str = "[top] t  => t\n";

/// An encoding that comes with the library.
#[derive(Debug)]
#[non_exhaustive]
pub struct BuiltIn {
    /// Its name.
    pub name: &'static str,
    /// The calculus that it translates from.
    pub source: &'static Calculus,
    /// The calculus that it translates to.
    pub target: &'static Calculus,
    /// What it is, in a line.
    pub about: &'static str,
    clauses: &'static [&'static str],
    encoding: OnceLock<Arc<Encoding>>,
}

static ALL: [BuiltIn; 7] = [
    BuiltIn::new(
        "paper",
        [Calculus::LAMBDA_MU, Calculus::STACK],
        &[PAPER_LAMBDA, PAPER_MU],
        "the paper's encoding",
    ),
    BuiltIn::new(
        "paper-top",
        [Calculus::LAMBDA_MU_TOP, Calculus::STACK],
        &[PAPER_LAMBDA, PAPER_MU, PAPER_TOP],
        "the paper's encoding, with top as nil",
    ),
    BuiltIn::new(
        "by-name",
        [Calculus::LAMBDA_C, Calculus::STACK],
        &[PAPER_LAMBDA, CONTROL_BY_NAME],
        "the paper's encoding, with a clause for C",
    ),
    BuiltIn::new(
        "by-value",
        [Calculus::LAMBDA_C_VALUE, Calculus::STACK],
        &[BY_VALUE],
        "passes the continuation at the head of the stack",
    ),
    BuiltIn::new(
        "control-as-mu",
        [Calculus::LAMBDA_C, Calculus::LAMBDA_MU_TOP],
        &[SAME_LAMBDA, CONTROL_AS_MU],
        "C saves its context and goes on at top",
    ),
    BuiltIn::new(
        "mu-as-control",
        [Calculus::LAMBDA_MU, Calculus::LAMBDA_C],
        &[SAME_LAMBDA, MU_AS_CONTROL],
        "names become variables; rho is not preserved",
    ),
    BuiltIn::new(
        "mu-top-as-control",
        [Calculus::LAMBDA_MU_TOP, Calculus::LAMBDA_C],
        &[SAME_LAMBDA, MU_AS_CONTROL, TOP_AS_NOTHING],
        "names become variables and top is dropped; rho is not preserved",
    ),
];

impl BuiltIn {
    const fn new(
        name: &'static str,
        [source, target]: [&'static Calculus; 2],
        clauses: &'static [&'static str],
        about: &'static str,
    ) -> Self {
        Self { name, source, target, about, clauses, encoding: OnceLock::new() }
    }

    /// Every built-in encoding.
    pub fn all() -> &'static [Self] {
        &ALL
    }

    /// The one of this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        ALL.iter().find(|built_in| built_in.name == name)
    }

    /// The encoding as an `.enc` file.
    pub fn text(&self) -> String {
        let Self { name, source, target, about, clauses, .. } = self;
        format!("-- {about}\nencoding {name} : {source} -> {target}\n{}", clauses.concat())
    }

    /// The encoding, read on first use.
    pub fn encoding(&self) -> &Arc<Encoding> {
        self.encoding.get_or_init(|| {
            let source: Source = Source::new(self.name, self.text());
            Arc::new(Encoding::read(&source).expect("a test reads every built-in encoding"))
        })
    }
}
