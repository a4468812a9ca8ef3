use super::super::{Context, Form, Syntax, Written};
use crate::lambda::{APP, LAMBDA, VAR, VARIABLES};
use crate::{Constructor, Namespace, Role, Sort};

const NAMES: Namespace = Namespace("name");
const NAMED: Sort = Sort("named");
static MU: Constructor = Constructor::new("mu a. p", Sort::TERM, Role::Binds(NAMES), &[NAMED]);
static THROW: Constructor = Constructor::new("[a] t", NAMED, Role::Refers(NAMES), &[Sort::TERM]);
static CONTROL: Constructor = Constructor::new("C t", Sort::TERM, Role::Plain, &[Sort::TERM]);
static E: Context = Context::new("E", &["[] t"], Some(&SYNTAX));
static SYNTAX: Syntax = Syntax {
    constructors: &[&VAR, &LAMBDA, &APP, &MU, &THROW, &CONTROL],
    sorts: &[(Sort::TERM, &["t", "s", "u"]), (NAMED, &["p"])],
    variables: &[(VARIABLES, &["x", "y"]), (NAMES, &["a", "b"])],
    contexts: &[&E],
    abbreviations: &[["A t", "C (\\_. t)"], ["delay t", "\\x. t x"]],
    ..Syntax::EMPTY
};

fn shown(written: &Written) -> String {
    match &written.form {
        Form::Letter(name, _) => name.to_string(),
        Form::Node(constructor, words, _) if constructor.is_variable() => words[0].name.to_string(),
        Form::Node(constructor, words, children) => {
            let parts = words.iter().map(|word| word.name.to_string()).chain(children.iter().map(shown));
            format!("({} {})", &constructor.form[..1], parts.collect::<Vec<_>>().join(" "))
        }
        Form::Hole => format!("{}?", written.sort),
        Form::Plug(name, _, inner) => format!("{name}:{}[{}]", written.sort, shown(inner)),
        Form::Replace(body, _, word, by) => format!("{}{{{} by {}}}", shown(body), word.name, shown(by)),
        Form::Rename(body, _, [from, to]) => format!("{}{{{} to {}}}", shown(body), from.name, to.name),
        Form::Restructure(body, sides) => {
            format!("{}{{{} as {}}}", shown(body), shown(&sides[0]), shown(&sides[1]))
        }
    }
}

fn case(text: &str) -> String {
    match super::case(text, &SYNTAX) {
        Ok(case) => {
            let conditions = case.conditions.iter().map(|[x, t]| format!(" {}#{}", x.name, t.name));
            format!("{} -> {}{}", shown(&case.left), shown(&case.right), conditions.collect::<String>())
        }
        Err(mistake) => format!("at `{}`: {}", &text[mistake.span], mistake.message),
    }
}

#[test]
fn the_forms_of_rules_are_read() {
    for (text, expected) in [
        (r"(\x. t) s1 -> u t{x := s1}{y := x}", r"(t (\ x t) s1) -> (t u t{x by s1}{y to x})"),
        ("(mu a. p) s -> mu a. p{[a] u := [a] u s}", "(t (m a p) s) -> (m a p{([ a u) as ([ a (t u s))})"),
        ("[b] mu a. p -> p{a := b}", "([ b (m a p)) -> p{a to b}"),
        ("mu a. [a] t -> t if a not in t, s, x not in u", "(m a ([ a t)) -> t a#t a#s x#u"),
        (r"E[C t] -> t (\k. A E[k])", r"E:term[(C t)] -> (t t (\ k (C (\ _ E:term[k]))))"),
        (r"C t -> \s. \a. a s t", r"(C t) -> (\ s (\ a (t (t a s) t)))"),
        ("E[mu a. p] -> p", "E:named[(m a p)] -> p"),
        ("delay (t x) -> t", r"(\ x' (t (t t x) x')) -> t x'#t"),
    ] {
        assert_eq!(case(text), expected);
    }
    assert_eq!(shown(&super::pattern("mu a. []", &SYNTAX, None).unwrap()), "(m a named?)");
}

#[test]
fn a_mistake_has_its_place() {
    assert_eq!(case("mu a. t -> t"), "at `t`: expected a named");
    assert_eq!(case("t w -> t"), "at `w`: `w` is not declared, and nothing binds it");
    assert_eq!(case("t s -> t if x not in"), "at `x not in`: this is no condition");
    assert_eq!(case("t s -> t{x := s"), "at ``: expected `}`");
    assert_eq!(case("t s"), "at `t s`: this rule has no `->`");
}
