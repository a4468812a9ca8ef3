//! The terms of calculi that are files.

use std::collections::HashSet;

use notation::{Source, Style};
use rewrite::Expr;
use serde_json::Value;
use translate::sweep::{SizeError, Terms};
use translate::{Calculus, Checker, Property, Verdict};

use crate::{WIDE, calculus, encoding, identity, random, size, swept, terms, up_to};

/// The counts come from a separate model of the same files.
#[test]
fn the_numbers_of_terms_and_steps_are_the_known_ones() {
    for line in include_str!("data/counts.jsonl").lines() {
        let row: Value = serde_json::from_str(line).unwrap();
        let calculus = Calculus::named(row["calculus"].as_str().unwrap()).unwrap();
        let checker =
            Checker::new(Property::StrictReduction, encoding([calculus; 2], &identity(calculus)).unwrap());
        let findings = swept(checker, up_to(row["max_size"].as_u64().unwrap() as u32));
        let steps = findings.by_rule().map(|(rule, counts)| (rule.name.to_owned(), counts.holds.into()));
        assert_eq!(
            (findings.verdict(), row["terms"].as_u64()),
            (Verdict::Holds, Some(findings.terms())),
            "{line}"
        );
        assert_eq!(Value::Object(steps.collect()), row["steps"], "{line}");
    }
}

/// `WIDE`'s terms of a size, under so many variables and labels, counted production by production.
fn wide_count(size: u32, variables: u64, labels: u64) -> u64 {
    let Some(rest) = size.checked_sub(1) else { return 0 };
    let one = |size: u32, binders: u64| wide_count(size, variables + binders, labels);
    let two = |size: u32, binders: u64| {
        (1..size).map(|first| one(first, 0) * one(size - first, binders)).sum::<u64>()
    };
    let leaves = if size == 1 { variables + 1 } else { 0 };
    let conditionals: u64 = (1..rest).map(|first| one(first, 0) * two(rest - first, 0)).sum();
    let with_labels = wide_count(rest, variables, labels + 1) + labels * labels * one(rest, 0);
    leaves
        + one(rest, 1)
        + two(rest, 0)
        + conditionals
        + two(rest, 1)
        + two(size, 0)
        + two(rest, 2)
        + with_labels
}

#[test]
fn productions_may_have_any_children_and_variables() {
    let wide = calculus(WIDE);
    let all: Vec<Expr> = terms(wide, up_to(4)).iter().collect();
    assert_eq!(all.iter().collect::<HashSet<_>>().len(), all.len());
    assert!(all.iter().map(size).is_sorted());
    assert_eq!(terms(wide, up_to(6)).count(), (1..=6).map(|size| wide_count(size, 0, 0)).sum::<u64>());
    for term in all.iter().cloned().chain(terms(wide, random(50, 30, 1)).iter()) {
        let text = Source::new("term", wide.print(&term, Style::ASCII));
        let read = wide.reader().read_expression(&text, text.span()).unwrap();
        assert!(term.reach() == 0 && *read.expr() == term, "{}", text.text());
    }
    let small: HashSet<Expr> = all.into_iter().filter(|term| size(term) == 3).collect();
    assert_eq!(terms(wide, random(3_000, 3, 1)).iter().collect::<HashSet<Expr>>(), small);
}

fn of_productions(productions: &str) -> &'static Calculus {
    calculus(&format!("calculus odd\nvariables x\nsort term: t s u\n{productions}"))
}

#[test]
fn a_sort_may_lack_sizes() {
    let ternary = of_productions("  leaf\n  node(t, s, u)\n");
    assert_eq!(terms(ternary, up_to(12)).count(), 1 + 1 + 3 + 12);
    assert_eq!(Terms::new(ternary, random(1, 3_000, 0)).err(), Some(SizeError::Missing(2_998)));
    assert!(terms(ternary, random(3, 3_001, 0)).iter().all(|term| size(&term) == 3_001));

    let finite = of_productions("  zero @size 0\n  pair(b, c)\nsort bit: b c\n  on\n  off\n");
    assert_eq!(terms(finite, up_to(40)).iter().map(|term| size(&term)).collect::<Vec<_>>(), [0, 3, 3, 3, 3]);
    assert_eq!(Terms::new(finite, random(1, 90, 0)).err(), Some(SizeError::Missing(3)));
    assert!(matches!(Terms::new(finite, up_to(u32::MAX)), Err(SizeError::TooFar(_))));
}

#[test]
fn a_calculus_with_no_closed_term_is_refused() {
    for selection in [up_to(5), random(1, 5, 0)] {
        assert_eq!(Terms::new(of_productions("  x\n  t s\n"), selection).err(), Some(SizeError::NoTerm));
    }
}

#[test]
fn a_cycle_of_size_0_is_refused_before_any_sweep() {
    let cycles = [
        "  leaf\n  box t @size 0\n",
        "  leaf @size 0\n  t s @size 0\n",
        "  x\n  \\x. p @size 0\nsort body: p\n  run t @size 0\n",
        "  x @size 0\n  \\x. t\n  if t then s else u @size 0\n",
    ];
    for productions in cycles {
        let text = format!("calculus odd\nvariables x\nsort term: t s u\n{productions}");
        let refusal = Calculus::read(&Source::new("odd.calc", text)).unwrap_err();
        assert!(refusal.to_string().contains("without end"), "{refusal}");
    }
}

#[test]
fn a_counterexample_with_wide_productions_is_shrunk() {
    let wide = calculus(WIDE);
    let swapped = identity(wide).replace("=> if t then s else u", "=> if t then u else s");
    let checker = Checker::new(Property::Reduction, encoding([wide; 2], &swapped).unwrap());
    let checker = checker.with_source_rules(wide.system.select(&["if"]).ok());
    let findings = swept(checker, random(60, 14, 1));
    let example = findings.counterexample().unwrap();
    assert!(example.size <= 6 && example.report.input.reach() == 0, "{:?}", example.report.input);
}
