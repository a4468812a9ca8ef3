//! The corpus. The comment above each expression states its result in one of the phrases of
//! [`CLAIMS`], and every such statement is tested.

use std::path::PathBuf;

use notation::{Item, Reader, Source, Style};
use rewrite::{Budget, Expr, Graph, Limits, Reduction, RuleSet, Stop, Strategy};
use stack_core::machine::Machine;
use stack_core::syntax::Process;
use translate::{Calculus, Translation};

use crate::support::{root, run};

/// An expression, as one sentence speaks of it.
struct Subject<'a> {
    calculus: &'static Calculus,
    reader: &'a Reader,
    expr: &'a Expr,
    /// The extensional ones, if the sentence says "extensionally".
    rules: RuleSet,
}

/// Whether a claim is true, given the text in backticks that follows its phrase.
type Test = fn(&Subject, &str) -> bool;

const CLAIMS: &[(&str, Test)] = &[
    ("reduces to `", |it, result| {
        let reduction = reduce(it.rules, it.expr);
        reduction.stop == Stop::Normal && reduction.result == it.read(result)
    }),
    ("can reach `", |it, reduct| {
        Graph::explore(it.expr, it.rules, 200, &mut budget()).position(&it.read(reduct)).is_some()
    }),
    ("is a normal form", |it, _| it.rules.is_normal(it.expr)),
    ("cycles", |it, _| reduce(it.rules, it.expr).stop == Stop::Cycle),
    ("has no normal form", |it, _| reduce(it.rules, it.expr).stop != Stop::Normal),
    ("translation has the normal form `", |it, result| {
        let route = Translation::between(it.calculus, Calculus::STACK).unwrap();
        let translation = route.apply(it.expr, &Limits::default()).unwrap().expr;
        reduce(stack_core::SYSTEM.reductions(false), &translation).result
            == stack_core::parse(result).unwrap()
    }),
    ("machine halts in `", |it, last| {
        let mut machine = Machine::new(Process::of(it.expr).unwrap());
        machine.run(&mut budget()).is_ok() && *machine.read_back(&budget()).unwrap() == it.read(last)
    }),
    ("has type `", |it, formula| it.typing_status(&["--against", formula]) == 0),
    ("has no type", |it, _| it.typing_status(&[]) == 1),
];

impl Subject<'_> {
    fn read(&self, text: &str) -> Expr {
        let source = Source::new("claim", text);
        self.reader.read_expression(&source, source.span()).unwrap().expr().clone()
    }

    fn typing_status(&self, flags: &[&str]) -> i32 {
        let text = self.calculus.print(self.expr, Style::ASCII);
        run(&[&["type", "--from", self.calculus.name, "-e", &text], flags].concat()).code
    }
}

fn budget() -> Budget {
    Limits::default().start(1_000, 3_000)
}

fn reduce(rules: RuleSet, expr: &Expr) -> Reduction {
    rules.reduce(expr, Strategy::Normal, &mut budget())
}

fn files() -> Vec<(&'static Calculus, Source)> {
    let read = |path: PathBuf| {
        let source = Source::read(&path).unwrap();
        Calculus::named_in(&source).unwrap().unwrap_or_else(|| (Calculus::of_file(&path).unwrap(), source))
    };
    std::fs::read_dir(root().join("corpus")).unwrap().map(|entry| read(entry.unwrap().path())).collect()
}

/// A full stop in backticks ends no sentence.
fn sentences(comment: &str) -> Vec<String> {
    let mut is_quoted = false;
    let ends_sentence = |character: char| {
        is_quoted ^= character == '`';
        character == '.' && !is_quoted
    };
    comment.replace('\n', " ").split(ends_sentence).map(str::to_owned).collect()
}

/// Each claim of a comment, and whether it is true.
fn judge(comment: &str, calculus: &'static Calculus, reader: &Reader, expr: &Expr) -> Vec<(String, bool)> {
    let mut verdicts = Vec::new();
    for sentence in sentences(comment) {
        let rules = calculus.system.reductions(sentence.to_lowercase().contains("extensionally"));
        let subject = Subject { calculus, reader, expr, rules };
        for (phrase, test) in CLAIMS {
            for rest in sentence.split(phrase).skip(1) {
                let quoted = if phrase.ends_with('`') { rest.split('`').next().unwrap() } else { "" };
                verdicts.push((format!("{phrase}{quoted}"), test(&subject, quoted)));
            }
        }
    }
    verdicts
}

#[test]
fn every_expression_has_a_claim_and_every_claim_is_true() {
    let (mut expressions, mut faults) = (0, Vec::new());
    for (calculus, source) in files() {
        let mut reader = calculus.reader();
        let items: Vec<Item> = reader.read(&source).into_iter().map(Result::unwrap).collect();
        for pair in items.windows(2) {
            let Item::Expression(input) = &pair[1] else { continue };
            let comment = if let Item::Comment(comment) = &pair[0] { comment } else { "" };
            let verdicts = judge(comment, calculus, &reader, input.expr());
            let place = format!("{}:{}", source.name(), input.line());
            faults.extend(verdicts.is_empty().then(|| format!("{place}: no claim")));
            faults.extend(
                verdicts.iter().filter(|(_, holds)| !holds).map(|(claim, _)| format!("{place}: {claim}")),
            );
            expressions += 1;
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
    assert!(expressions >= 200, "{expressions}");
}

#[test]
fn a_false_claim_is_caught() {
    let comment = "It reduces to `z`, cycles, and is a normal form. It has type `a`. It has no normal form.";
    let (calculus, expr) = (Calculus::LAMBDA_MU, lambda_mu::parse(r"(\x. x) (\y. y)").unwrap());
    let verdicts = judge(comment, calculus, &calculus.reader(), &expr);
    assert_eq!(verdicts.iter().map(|(_, holds)| *holds).collect::<Vec<_>>(), [false; 5]);
}

#[test]
fn it_holds_with_no_warning() {
    for flags in [&[][..], &["--extensional"]] {
        let report = run(&[&["check", "corpus"], flags].concat()).exits(0);
        assert!(!report.stderr.contains("warning"), "{}", report.stderr);
    }
}

#[test]
fn it_exercises_every_rule_of_every_calculus() {
    for calculus in Calculus::names().map(|name| Calculus::named(name).unwrap()) {
        let rules = calculus.system.steps(true);
        let mut unused = rules.names();
        for (_, source) in files().iter().filter(|(own, _)| *own == calculus) {
            for item in calculus.reader().read(source) {
                let Ok(Item::Expression(input)) = item else { continue };
                rules
                    .redexes(input.expr())
                    .for_each(|redex| unused.retain(|&name| name != redex.step.rule.name));
            }
        }
        assert_eq!(unused, [""; 0], "{calculus}");
    }
}
