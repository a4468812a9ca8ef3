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

const CURIEN_HERBELIN: &str = r"x        => x
\x. t    => \x. t
t s      => mu b. <t | s :: b>
[a] t    => <t | a>
mu a. p  => mu a. p
";

const PAIRS: &str = r"x        => \k. x k
\x. t    => \k. (\x. t) (fst k) (snd k)
t s      => \k. t <s, k>
";

const CPS_BY_NAME: &str = r"x        => \k. x k
\x. t    => \k. k (\x. t)
t s      => \k. t (\m. m s k)
";

const CPS_BY_VALUE: &str = r"x        => \k. k x
\x. t    => \k. k (\x. t)
t s      => \k. t (\m. s (\n. m n k))
";

const MU_AS_LAMBDA: &str = r"[a] t    => t a
mu a. p  => \a. p
";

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

/// A line of the table: the name, the source and the target, what it is, and its clauses.
struct Row(&'static str, [&'static str; 2], &'static str, &'static [&'static str]);

/// No library calculus leads back to a built-in one, so those have the same routes with or without them.
const ROWS: [Row; 12] = [
    Row("paper", ["lambda-mu", "stack"], "the paper's encoding", &[PAPER_LAMBDA, PAPER_MU]),
    Row(
        "paper-top",
        ["lambda-mu-top", "stack"],
        "the paper's encoding, with top as nil",
        &[PAPER_LAMBDA, PAPER_MU, PAPER_TOP],
    ),
    Row(
        "by-name",
        ["lambda-c", "stack"],
        "the paper's encoding, with a clause for C",
        &[PAPER_LAMBDA, CONTROL_BY_NAME],
    ),
    Row(
        "by-value",
        ["lambda-c-value", "stack"],
        "passes the continuation at the head of the stack",
        &[BY_VALUE],
    ),
    Row(
        "control-as-mu",
        ["lambda-c", "lambda-mu-top"],
        "C saves its context and goes on at top",
        &[SAME_LAMBDA, CONTROL_AS_MU],
    ),
    Row(
        "mu-as-control",
        ["lambda-mu", "lambda-c"],
        "names become variables; rho is not preserved",
        &[SAME_LAMBDA, MU_AS_CONTROL],
    ),
    Row(
        "mu-top-as-control",
        ["lambda-mu-top", "lambda-c"],
        "names become variables and top is dropped; rho is not preserved",
        &[SAME_LAMBDA, MU_AS_CONTROL, TOP_AS_NOTHING],
    ),
    Row(
        "curien-herbelin",
        ["lambda-mu", "lambda-bar-mu-name"],
        "after Curien and Herbelin: an argument joins the coterm",
        &[CURIEN_HERBELIN],
    ),
    Row(
        "pairs",
        ["lambda-mu", "lambda-pairs"],
        "after Lafont, Reus and Streicher: a continuation is a pair",
        &[PAIRS, MU_AS_LAMBDA],
    ),
    Row("de-groote", ["lambda-mu", "lambda"], "after de Groote's CPS", &[CPS_BY_NAME, MU_AS_LAMBDA]),
    Row(
        "plotkin-name",
        ["lambda", "lambda-value"],
        "after Plotkin's by-name CPS, as Hatcliff and Danvy corrected it",
        &[CPS_BY_NAME],
    ),
    Row("plotkin-value", ["lambda-value", "lambda"], "after Plotkin's by-value CPS", &[CPS_BY_VALUE]),
];

/// Each is made on first use, since it may need a calculus of the library to be read.
static MADE: [OnceLock<BuiltIn>; ROWS.len()] = [const { OnceLock::new() }; ROWS.len()];

impl BuiltIn {
    fn of(&Row(name, ends, about, clauses): &Row) -> Self {
        let [source, target] =
            ends.map(|end| Calculus::named(end).expect("a test reads every built-in encoding"));
        Self { name, source, target, about, clauses, encoding: OnceLock::new() }
    }

    /// Every built-in encoding.
    pub fn all() -> &'static [Self] {
        static ALL: OnceLock<[BuiltIn; ROWS.len()]> = OnceLock::new();
        ALL.get_or_init(|| ROWS.each_ref().map(Self::of))
    }

    /// The one of this name.
    pub fn named(name: &str) -> Option<&'static Self> {
        let (row, made) = ROWS.iter().zip(&MADE).find(|(row, _)| row.0 == name)?;
        Some(made.get_or_init(|| Self::of(row)))
    }

    /// The name of each, and the names of its source and its target.
    pub(crate) fn routes() -> impl Iterator<Item = (&'static str, [&'static str; 2])> {
        ROWS.iter().map(|row| (row.0, row.1))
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
