//! Scheme's own words: the procedures that the prelude can stand for, and the words that are refused.

use notation::{Reader, Style};
use rewrite::{Expr, Name};
use rustc_hash::FxHashMap;
use translate::Calculus;

/// How many arguments a procedure takes.
#[derive(Clone, Copy)]
pub(super) enum Arity {
    /// It is a value, and no procedure.
    None,
    Exactly(usize),
    /// Any number, combined from the left. With none it is this numeral.
    Any(&'static str),
    /// Likewise, but two or more.
    Several,
}

/// A procedure, as a closed term in which `$name` is the prelude's.
pub(super) struct Procedure {
    pub term: &'static str,
    pub arity: Arity,
    /// Whether its result is a number.
    pub is_numeric: bool,
}

pub(super) const UNSPECIFIED: &str = "$I";
/// A list is pairs, and not the prelude's fold, so that `cons` makes any pair too.
pub(super) const EMPTY_LIST: &str = "(λp.$true)";
pub(super) const CONS: &str = "$pair";

pub(super) fn procedure(word: &str) -> Option<Procedure> {
    use Arity::{Any, Exactly, Several};
    let (term, arity, is_numeric) = match word {
        "+" => ("$plus", Any("0"), true),
        "*" => ("$mult", Any("1"), true),
        "-" => ("$minus", Several, true),
        "expt" => ("$pow", Exactly(2), true),
        "add1" | "1+" => ("$succ", Exactly(1), true),
        "sub1" | "1-" | "-1+" => ("$pred", Exactly(1), true),
        "=" => ("$eq", Exactly(2), false),
        "<=" => ("$leq", Exactly(2), false),
        ">=" => ("(λm n.$leq n m)", Exactly(2), false),
        "<" => ("(λm n.$not ($leq n m))", Exactly(2), false),
        ">" => ("(λm n.$not ($leq m n))", Exactly(2), false),
        "zero?" => ("$iszero", Exactly(1), false),
        "positive?" => ("(λn.$not ($iszero n))", Exactly(1), false),
        "even?" => ("(λn.n $not $true)", Exactly(1), false),
        "odd?" => ("(λn.n $not $false)", Exactly(1), false),
        "#t" | "#T" | "#true" => ("$true", Arity::None, false),
        "#f" | "#F" | "#false" => ("$false", Arity::None, false),
        "not" => ("$not", Exactly(1), false),
        "cons" => (CONS, Exactly(2), false),
        "car" | "first" => ("$fst", Exactly(1), false),
        "cdr" | "rest" => ("$snd", Exactly(1), false),
        "null" | "empty" => (EMPTY_LIST, Arity::None, false),
        "null?" | "empty?" => ("(λl.l (λa d.$false))", Exactly(1), false),
        "void" => (UNSPECIFIED, Exactly(0), false),
        "call/cc" | "call-with-current-continuation" => ("$callcc", Exactly(1), false),
        _ => return None,
    };
    Some(Procedure { term, arity, is_numeric })
}

const FORMS: &str = "the forms are define, lambda, let, let*, letrec, if, begin and call/cc";

/// Words of Scheme and Racket that would otherwise be free variables, each group with its way out.
#[rustfmt::skip]
const REFUSED: &[(&str, &str)] = &[
    ("cond case when unless match else", "write it with `(if test then else)`"),
    ("and", "write `(and a b)` as `(if a b #f)`"),
    ("or", "write `(or a b)` as `(if a #t b)`"),
    ("quote quasiquote unquote", "write a list as `(list 1 2)`, the empty one as `(list)`, and a symbol as a free variable"),
    ("set! set-car! set-cdr! box unbox set-box! fluid-let parameterize", "λ-terms have no state: pass the value as an argument"),
    ("let/cc let/ec letcc call/ec call-with-escape-continuation", "write `(call/cc (lambda (k) …))`"),
    ("shift reset prompt control", "`shift` and `reset` belong to the calculus shift-reset, in the usual notation"),
    ("do for for/list for/fold for*", "write a loop as `(let loop ([i 0]) …)`"),
    ("letrec*", "write `letrec`, which binds in order too"),
    ("delay force cons-stream", "write a thunk as `(lambda () …)`"),
    ("require provide import export module module+ module* library load define-library", "leave it out: a file stands by itself"),
    ("display displayln newline write print printf println", "there is no output: the value of each form at the top is shown"),
    ("eq? eqv? equal?", "compare numbers with `=`"),
    ("define-syntax define-syntax-rule let-syntax letrec-syntax syntax-rules syntax-case define-macro define-values \
      let-values let*-values case-lambda named-lambda struct define-struct define-record-type with-handlers guard", FORMS),
    ("values call-with-values dynamic-wind apply eval error raise assert pair? list? number? boolean? symbol? \
      procedure? string? vector", "λ-terms have nothing that stands for it"),
    ("/ quotient remainder modulo abs min max gcd sqrt negative? length append reverse map for-each filter foldl \
      foldr member memq assoc assq list-ref cadr cddr caar cdar caddr", "define it in the file"),
];

pub(super) fn refusal(word: &str) -> Option<&'static str> {
    REFUSED.iter().find(|(words, _)| words.split(' ').any(|it| it == word)).map(|&(_, help)| help)
}

/// The prelude as it is before a user has defined anything.
pub(super) struct Prelude {
    calculus: &'static Calculus,
    definitions: FxHashMap<Name, Expr>,
}

impl Prelude {
    pub fn of(calculus: &'static Calculus) -> Self {
        let reader: Reader = calculus.reader().with_prelude(calculus.prelude, true);
        Self {
            calculus,
            definitions: reader.definitions().map(|(name, expr)| (name, expr.clone())).collect(),
        }
    }

    pub fn has(&self, name: Name, expr: &Expr) -> bool {
        self.definitions.get(&name) == Some(expr)
    }

    /// A term's text, with each `$name` by its name, or written out where the user's own hides it.
    pub fn fill(&self, term: &str, is_hidden: impl Fn(Name) -> bool) -> Option<String> {
        let mut parts = term.split('$');
        let mut text: String = parts.next()?.to_owned();
        for part in parts {
            let (name, rest) =
                part.split_at(part.find(|next: char| !next.is_alphabetic()).unwrap_or(part.len()));
            let expr: &Expr = self.definitions.get(&name.into())?;
            text += &match is_hidden(name.into()) {
                true => format!("({}){rest}", self.calculus.print(expr, Style::UNICODE)),
                false => part.to_owned(),
            };
        }
        Some(text)
    }
}
