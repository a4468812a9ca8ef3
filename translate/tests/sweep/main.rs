//! The sweep's terms, and its fast path against the checker that builds witnesses.

mod agreement;
mod built_in;
mod files;
mod separation;

use std::collections::HashSet;
use std::num::NonZeroUsize;
use std::sync::atomic::{AtomicBool, Ordering};

use notation::{Diagnostic, Source, Style};
use rewrite::{Expr, Limits};
use translate::sweep::{Findings, Halt, Selection, SizeError, Sweep, Terms};
use translate::{BuiltIn, Calculus, Checker, Encoding, Property, Translation, Verdict};

const WIDE: &str = include_str!("data/wide.calc");
const PICKY: &str = include_str!("data/picky.calc");

fn up_to(max_size: u32) -> Selection {
    Selection::UpTo { max_size }
}

fn random(count: u64, size: u32, seed: u64) -> Selection {
    Selection::Random { count, size, seed }
}

fn terms(calculus: &Calculus, selection: Selection) -> Terms {
    Terms::new(calculus, selection).unwrap()
}

/// The documented size, counted on the expression.
fn size(term: &Expr) -> usize {
    term.descendants().map(|part| usize::from(part.constructor().size())).sum()
}

/// Simulation by a built-in encoding, with one piece of its text replaced.
fn edited(name: &str, old: &str, new: &str) -> Checker {
    let text: String = BuiltIn::named(name).unwrap().text();
    assert!(text.contains(old), "{name} has no `{old}`");
    let encoding = Encoding::read(&Source::new(name, text.replacen(old, new, 1))).unwrap();
    Checker::new(Property::Simulation, Translation::by(encoding))
}

fn calculus(text: &str) -> &'static Calculus {
    Calculus::read(&Source::new("test.calc", text)).unwrap()
}

fn encoding([source, target]: [&'static Calculus; 2], clauses: &str) -> Result<Translation, Diagnostic> {
    let [from, to] =
        [source, target].map(|it| format!("{it}{}", if it.is_from_file() { ".calc" } else { "" }));
    let text = format!("encoding test : {from} -> {to}\n{clauses}");
    Encoding::read_between(&Source::new("test.enc", text), [source, target]).map(Translation::by)
}

/// The clauses that take a calculus to itself.
fn identity(calculus: &Calculus) -> String {
    calculus.system.constructors.iter().rev().map(|known| format!("{0} => {0}\n", known.form)).collect()
}

fn swept(checker: Checker, selection: Selection) -> Findings {
    Sweep::new(checker, selection).unwrap().run(NonZeroUsize::MIN, |_| {})
}

#[test]
fn the_numbers_of_terms_are_the_known_ones() {
    let known: [(&Calculus, &[u64]); 4] = [
        (Calculus::LAMBDA_MU, &[5, 21, 98, 524, 3_197, 22_165, 173_432, 1_519_964]),
        (Calculus::LAMBDA_MU_TOP, &[7, 41, 254, 1_744, 13_329]),
        (Calculus::LAMBDA_C, &[5, 18, 63, 235, 937]),
        (Calculus::STACK, &[2, 7, 17, 51, 148, 465, 1_513]),
    ];
    for (calculus, counts) in known {
        for (max_size, &count) in (3..).zip(counts) {
            assert_eq!(terms(calculus, up_to(max_size)).count(), count, "{calculus} up to {max_size}");
        }
    }
}

#[test]
fn enumerated_terms_are_closed_distinct_and_in_order_of_size() {
    for calculus in Calculus::ALL {
        let all: Vec<Expr> = terms(calculus, up_to(6)).iter().collect();
        assert_eq!(all.iter().collect::<HashSet<_>>().len(), all.len());
        assert!(all.iter().map(size).is_sorted());
        assert_eq!(all.last().map(size), Some(6));
        for term in &all {
            let text = Source::new("term", calculus.print(term, Style::ASCII));
            let read = calculus.reader().read_expression(&text, text.span()).unwrap();
            assert!(term.reach() == 0 && read.expr() == term, "{}", text.text());
        }
    }
}

#[test]
fn the_last_term_that_can_be_numbered_can_be_made() {
    for calculus in Calculus::ALL {
        let Err(SizeError::TooMany(greatest)) = Terms::new(calculus, up_to(u32::MAX)) else { panic!() };
        let all: Terms = terms(calculus, up_to(greatest));
        assert_eq!(size(&all.get(all.count() - 1).unwrap()), greatest as usize);
        assert_eq!(all.get(all.count()), None);
    }
}

#[test]
fn random_terms_are_closed_and_of_the_size_asked_for() {
    for calculus in Calculus::ALL {
        for wanted in (2..20).chain([100, 20_000]) {
            for term in terms(calculus, random(3, wanted, wanted.into())).iter() {
                assert_eq!((term.reach(), size(&term)), (0, wanted as usize));
            }
        }
        assert_eq!(Terms::new(calculus, random(1, 1, 0)).err(), Some(SizeError::TooSmall(2)));
    }
}

#[test]
fn random_terms_reach_every_small_term() {
    for calculus in Calculus::ALL {
        let all: HashSet<Expr> = terms(calculus, up_to(4)).iter().filter(|term| size(term) == 4).collect();
        assert_eq!(terms(calculus, random(600, 4, 1)).iter().collect::<HashSet<Expr>>(), all);
    }
}

/// Stored results name terms by index, so this snapshot must never change.
#[test]
fn an_index_gives_the_same_term_in_every_release() {
    let mut lines: Vec<String> = Vec::new();
    for calculus in Calculus::ALL {
        for (selection, index) in [(up_to(9), 900), (random(9, 14, 7), 0), (random(9, 14, u64::MAX), 8)] {
            let term: Expr = terms(calculus, selection).get(index).unwrap();
            lines.push(format!("{calculus} {selection:?} {index}: {}", calculus.print(&term, Style::ASCII)));
        }
    }
    insta::assert_snapshot!(lines.join("\n"));
}

#[test]
fn random_counterexamples_are_shrunk() {
    let faults = [("t * cdr(x)", "t * x", 5), ("t * a", "t * nil", 3), ("mu b. car(x) * b", "car(x)", 5)];
    for (old, new, least) in faults {
        for seed in 0..4 {
            let sweep = Sweep::new(edited("paper", old, new), random(100, 30, seed)).unwrap();
            let findings: Findings = sweep.with_fail_fast(true).run(NonZeroUsize::MIN, |_| {});
            let example = findings.counterexample().unwrap();
            assert_eq!((example.report.verdict(), example.report.input.reach()), (Verdict::Fails, 0));
            assert!((least..=least + 2).contains(&example.size), "{new}: {:?}", example.report.input);
        }
    }
}

#[test]
fn an_interrupted_sweep_never_holds() {
    static FLAG: AtomicBool = AtomicBool::new(false);
    let mut limits: Limits = Limits::default();
    limits.interrupt = Some(&FLAG);
    let sweep = Sweep::new(edited("paper", "", "").with_limits(limits), up_to(15)).unwrap();
    let findings: Findings =
        sweep.run(NonZeroUsize::new(2).unwrap(), |_| FLAG.store(true, Ordering::Relaxed));
    assert_eq!((findings.halt(), findings.verdict()), (Some(Halt::Interrupted), Verdict::Unknown));
    assert!(findings.terms() > 0 && findings.term_verdicts().holds == findings.terms());
}
