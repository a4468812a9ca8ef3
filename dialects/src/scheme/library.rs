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
    /// Whether its result, or it itself if it is no procedure, is never a boolean.
    pub is_no_boolean: bool,
}

pub(super) const UNSPECIFIED: &str = "$I";
/// A list is pairs, and not the prelude's fold, so that `cons` makes any pair too.
pub(super) const EMPTY_LIST: &str = "(λp.$true)";
pub(super) const CONS: &str = "$pair";

pub(super) fn procedure(word: &str) -> Option<Procedure> {
    use Arity::{Any, Exactly, Several};
    let (term, arity, is_no_boolean) = match word {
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
        "cons" => (CONS, Exactly(2), true),
        "car" | "first" => ("$fst", Exactly(1), false),
        "cdr" | "rest" => ("$snd", Exactly(1), false),
        "null" | "empty" => (EMPTY_LIST, Arity::None, true),
        "null?" | "empty?" => ("(λl.l (λa d.$false))", Exactly(1), false),
        "void" => (UNSPECIFIED, Exactly(0), true),
        "call/cc" | "call-with-current-continuation" => ("$callcc", Exactly(1), false),
        _ => return None,
    };
    Some(Procedure { term, arity, is_no_boolean })
}

pub(super) const FORMS: &str = "the forms are define, lambda, let, let*, letrec, if, begin and call/cc";

/// Words of Scheme and Racket that would otherwise be free variables, each group with its way out. `…` stands for
/// any ending.
#[rustfmt::skip]
const REFUSED: &[(&str, &str)] = &[
    ("cond case when unless match match-… match* else", "write it with `(if test then else)`"),
    ("and", "write `(and a b)` as `(if a b #f)`"),
    ("or", "write `(or a b)` as `(if a #t b)`"),
    ("quote quasiquote unquote unquote-splicing", "write a list as `(list 1 2)`, the empty one as `(list)`, and a symbol as a free variable"),
    ("set! set!-values set-car! set-cdr! box unbox set-box! fluid-let parameterize make-parameter", "λ-terms have no state: pass the value as an argument"),
    ("let/cc let/ec let-cc letcc call/ec call/1cc call-with-escape-continuation catch throw", "write `(call/cc (lambda (k) …))`"),
    ("shift reset shift0 reset0 prompt control prompt0 control0 fcontrol call/comp call-with-composable-continuation \
      call-with-continuation-prompt abort-current-continuation", "`shift` and `reset` belong to the calculus shift-reset, in the usual notation"),
    ("do for for/… for* for*/… while until dotimes", "write a loop as `(let loop ([i 0]) …)`"),
    ("letrec* local rec", "write `letrec`, which binds in order too"),
    ("delay delay-force lazy force make-promise thunk cons-stream stream-…", "write a thunk as `(lambda () …)`"),
    ("require provide import export include module module+ module* library load define-library use-modules", "leave it out: a file stands by itself"),
    ("display displayln newline write writeln print printf println format read read-line check-… time", "there is no input or output: the value of each form at the top is shown"),
    ("eq? eqv? equal?", "compare numbers with `=`"),
    ("define-… define/… define* defun defmacro let-syntax letrec-syntax let-values let*-values letrec-values and-let* receive \
      syntax syntax-… case-lambda named-lambda lambda* cut cute begin0 cond-expand struct class with-… guard assume amb", FORMS),
    ("values call-with-… dynamic-wind apply eval error raise raise-continuable assert exit pair? cons? list? number? integer? \
      boolean? symbol? procedure? continuation? string string? string-… char? char-… vector vector? vector-… make-vector \
      make-string bytevector bytevector-… hash hash-… make-hash gensym random", "λ-terms have nothing that stands for it"),
    ("/ quotient remainder modulo abs min max gcd lcm sqrt sqr exp floor ceiling round negative? length append reverse map for-each \
      filter foldl foldr fold-left fold-right andmap ormap member memq memv assoc assq assv list* list-ref list-tail build-list \
      iota range last sort second third fourth identity compose curry caar cadr cdar cddr caaar caadr cadar caddr cdaar cdadr \
      cddar cdddr cadddr", "define it in the file"),
];

pub(super) fn refusal(word: &str) -> Option<&'static str> {
    let is_it = |known: &str| known.strip_suffix('…').map_or(known == word, |start| word.starts_with(start));
    REFUSED.iter().find(|(words, _)| words.split(' ').any(is_it)).map(|&(_, help)| help)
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
