//! How texts group, and that what is printed reads back.

use mixfix::{Error, Fixity, Flaw, Follower, Grammar, Node, Part, Production, Token};

/// `t`, `e` and `c` are the sorts 0, 1 and 2, and `x` and `k` the kinds 0 and 1.
fn productions(lines: &[&str]) -> Vec<Production> {
    let sort = |letter: &str| ["t", "e", "c"].iter().position(|known| *known == letter);
    let production = |line: &&str| {
        let (of, form) = line.split_once(": ").unwrap();
        let parts = form.trim_end_matches(" @left").split(' ').map(|word| match word {
            "x" => Part::Variable(0),
            "k" => Part::Variable(1),
            _ => sort(word).map_or_else(|| Part::symbol(word), Part::Child),
        });
        Production::new(sort(of).unwrap(), parts.collect()).left(form.ends_with("@left"))
    };
    lines.iter().map(production).collect()
}

fn grammar(base: &[&str], more: &[&str]) -> Grammar {
    Grammar::new(productions(&[base, more].concat())).unwrap()
}

const LAMBDA: &[&str] = &["t: x", "t: \\ x . t", "t: t t"];
const STACK: &[&str] = &["t: mu k . c", "t: car ( e )", "e: k", "e: nil", "e: t :: e", "c: t * e"];
const EXTENDED: &[&str] = &["t: mu k . t", "t: car ( e )", "t: t * e", "e: k", "e: t :: e"];
const SEQUENT: &[&str] = &[
    "t: x",
    "t: \\ x . t",
    "t: mu k . c",
    "e: k",
    "e: t :: e",
    "e: mu ~ x . c",
    "c: < t | e >",
    "t: < t , t >",
];
const RICH: &[&str] = &[
    "t: fst t",
    "t: pair t t",
    "t: if t then t",
    "t: if t then t else t",
    "t: t + t @left",
    "t: t - t @left",
    "t: - t",
    "t: t ^ t",
    "t: t !",
    "t: ( t , t )",
];
const VALUES: &[&str] = &["t: e", "t: t t", "e: x", "e: \\ x . t", "e: e + e", "e: thunk t"];
const TESTS: &[&str] = &["e: t < t", "t: e ? t : t"];

fn tokens(grammar: &Grammar, words: &[&str]) -> Vec<Token> {
    words.iter().map(|word| grammar.symbol(word).unwrap_or(Token::ANY_VARIABLE)).collect()
}

fn grouped(node: Node<'_>, words: &[&str]) -> String {
    let (mut parts, mut at) = (Vec::new(), node.tokens().start);
    for child in node.children() {
        if child.tokens() == node.tokens() {
            return grouped(child, words);
        }
        parts.extend(words[at..child.outer_tokens().start].iter().map(|word| word.to_string()));
        parts.push(grouped(child, words));
        at = child.outer_tokens().end;
    }
    parts.extend(words[at..node.tokens().end].iter().map(|word| word.to_string()));
    if parts.len() == 1 { parts.concat() } else { format!("[{}]", parts.join(" ")) }
}

fn read(grammar: &Grammar, text: &str) -> String {
    let words: Vec<&str> = text.split(' ').collect();
    let span = |token: usize| {
        let start = words[token].as_ptr().addr() - text.as_ptr().addr();
        start..start + words[token].len()
    };
    match grammar.parse(&tokens(grammar, &words), None) {
        Ok(tree) => grouped(tree.root(), &words),
        Err(Error::Ambiguous(both)) => both.show(text, span).join(" or "),
        Err(error) => format!("{error:?}"),
    }
}

#[test]
fn shapes_decide_the_grouping() {
    let rich = grammar(LAMBDA, RICH);
    for (text, expected) in [
        ("f a b", "[[f a] b]"),
        ("f \\ y . y a", "[f [\\ y . [y a]]]"),
        ("( ( f ) ) ( a b )", "[f [a b]]"),
        ("fst a b", "[[fst a] b]"),
        ("pair a b d", "[[pair a b] d]"),
        ("if a then if b then d else f g", "[if a then [if b then d else [f g]]]"),
        ("a + f b - d", "[[a + [f b]] - d]"),
        ("a - - b", "[a - [- b]]"),
        ("a ^ b ^ d", "[a ^ [b ^ d]]"),
        ("a + \\ y . y + b", "[a + [\\ y . [y + b]]]"),
        ("a + f b !", "[a + [[f b] !]]"),
        ("f ( a , ( b ) )", "[f [( a , b )]]"),
        ("f ( a + b ^ d )", "(a + b) ^ d or a + (b ^ d)"),
    ] {
        assert_eq!(read(&rich, text), expected);
    }
}

#[test]
fn sorts_decide_before_shapes() {
    for (grammar, text, expected) in [
        (
            grammar(STACK, &[]),
            "mu a . car ( a ) * car ( a ) :: a",
            "[mu a . [[car ( a )] * [[car ( a )] :: a]]]",
        ),
        (grammar(EXTENDED, &[]), "mu a . car ( a ) * a * b", "[mu a . [[[car ( a )] * a] * b]]"),
        (grammar(SEQUENT, &[]), "< y | \\ y . y :: a >", "[< y | [[\\ y . y] :: a] >]"),
        (grammar(VALUES, &[]), "\\ y . f a + b", "[[\\ y . [f a]] + b]"),
        (grammar(VALUES, &[]), "thunk ( a ) + b", "[[thunk a] + b]"),
        (grammar(LAMBDA, TESTS), "\\ y . y < a", "[[\\ y . y] < a]"),
        (grammar(LAMBDA, TESTS), "\\ y . y < a ? a : y", "[\\ y . [[y < a] ? a : y]]"),
    ] {
        assert_eq!(read(&grammar, text), expected);
    }
}

#[test]
fn two_productions_for_one_text_are_two_readings() {
    let pairs = grammar(LAMBDA, &["t: ( t , t )", "t: t , t"]);
    assert!(matches!(
        pairs.parse(&tokens(&pairs, &["(", "a", ",", "b", ")"]), None),
        Err(Error::Ambiguous(_))
    ));
}

#[test]
fn an_identifier_is_of_the_first_sort_that_fits() {
    let sequent = grammar(SEQUENT, &[]);
    let root = |token, sort| {
        let tree = sequent.parse(&[token], sort).unwrap();
        (tree.root().sort(), tree.root().production())
    };
    assert_eq!(root(Token::ANY_VARIABLE, None), (0, Some(0)));
    assert_eq!(root(Token::ANY_VARIABLE, Some(1)), (1, Some(3)));
    assert_eq!(root(Token::NOTHING.or_variable(1), None), (1, Some(3)));
    assert_eq!(root(Token::ANY_VARIABLE.or_expression(2), None), (2, None));
}

#[test]
fn an_error_says_what_was_expected() {
    let sequent = grammar(SEQUENT, &[]);
    assert_eq!(read(&sequent, "< y | a"), r#"Stuck { at: 4, expected: [Symbol(">")] }"#);
    assert_eq!(read(&sequent, "mu a . y"), "Stuck { at: 3, expected: [Expression(2)] }");
    assert_eq!(read(&sequent, "\\ ."), "Stuck { at: 1, expected: [Variable(0)] }");
}

#[test]
fn a_grammar_that_can_not_be_read_is_refused() {
    let flaw = |lines| Grammar::new(productions(lines)).unwrap_err();
    assert_eq!(flaw(&["t: e", "e: t"]), Flaw::Circle(1));
    assert_eq!(flaw(&["t: e", "t: c", "e: c"]), Flaw::IncludedTwice(2));
    assert_eq!(flaw(&["t: ( e )"]), Flaw::Parentheses(0));
}

/// The limit of work is linear, so a text that is read took linear time.
#[test]
fn long_and_deep_texts_are_read() {
    const COUNT: usize = 100_000;
    for (grammar, before, middle, after) in [
        (grammar(LAMBDA, RICH), "\\ y . ", "y", " y ( y )"),
        (grammar(LAMBDA, RICH), "f ( a - b - ", "y", " )"),
        (grammar(LAMBDA, RICH), "a ^ if a then ", "y", " else b"),
        (grammar(SEQUENT, &[]), "y :: ", "a", ""),
        (grammar(SEQUENT, &[]), "( ", "a", " )"),
        (grammar(EXTENDED, &[]), "mu a . ", "car ( a )", " * a"),
        (grammar(STACK, &[]), "mu a . car ( a ) * ( ", "car ( a )", " ) :: a"),
        (grammar(VALUES, &[]), "\\ y . ", "y + y", " ( y + y )"),
    ] {
        let text = before.repeat(COUNT) + middle + &after.repeat(COUNT);
        let mut tokens = tokens(&grammar, &text.split(' ').collect::<Vec<_>>());
        assert!(grammar.parse(&tokens, None).is_ok(), "{before}{middle}{after}");
        tokens.push(Token::NOTHING);
        assert!(
            matches!(grammar.parse(&tokens, None), Err(Error::Stuck { at, .. }) if at + 1 == tokens.len())
        );
    }
}

#[test]
fn a_hopeless_text_meets_the_limit() {
    let text = "| a ".repeat(200) + "|";
    assert!(read(&grammar(LAMBDA, &["t: | t |", "t: t | t"]), &text).starts_with("TooHard"));
}

struct Sample {
    production: usize,
    children: Vec<Sample>,
}

fn sample(grammar: &Grammar, sort: usize, depth: usize, seed: &mut u64) -> Option<Sample> {
    *seed = seed.wrapping_mul(6364136223846793005).wrapping_add(1442695040888963407);
    let all = grammar.productions();
    let of_sort: Vec<usize> = (0..all.len()).filter(|&at| all[at].sort() == sort).collect();
    (0..of_sort.len())
        .map(|at| of_sort[(at + (*seed >> 33) as usize) % of_sort.len()])
        .collect::<Vec<_>>()
        .into_iter()
        .find_map(|production| {
            let children = all[production].parts().iter().filter_map(|part| match part {
                &Part::Child(sort) => {
                    Some(depth.checked_sub(1).and_then(|depth| sample(grammar, sort, depth, seed)))
                }
                _ => None,
            });
            Some(Sample { production, children: children.collect::<Option<_>>()? })
        })
}

fn print<'a>(grammar: &'a Grammar, node: &Sample, follower: Follower, out: &mut Vec<&'a str>) {
    let mut children = node.children.iter();
    for (at, part) in grammar.productions()[node.production].parts().iter().enumerate() {
        match part {
            Part::Symbol(symbol) => out.push(symbol),
            Part::Variable(_) => out.push("y"),
            Part::Child(_) => {
                let is_inclusion =
                    |node: &Sample| grammar.productions()[node.production].fixity() == Fixity::Inclusion;
                let mut child = children.next().unwrap();
                while is_inclusion(child) {
                    child = &child.children[0];
                }
                let follower = grammar.follower(node.production, at, follower);
                let wraps = !is_inclusion(node)
                    && grammar.needs_parentheses(node.production, at, child.production, follower);
                out.extend(wraps.then_some("("));
                print(grammar, child, if wraps { Follower::default() } else { follower }, out);
                out.extend(wraps.then_some(")"));
            }
        }
    }
}

fn is_same(node: Node<'_>, sample: &Sample) -> bool {
    node.production() == Some(sample.production)
        && node.children().zip(&sample.children).all(|(node, sample)| is_same(node, sample))
}

#[test]
fn what_is_printed_reads_back() {
    let plain =
        ["t: t + t @left", "t: t - t @left", "t: t ^ t", "t: t !", "t: ~ t", "t: pair t t", "t: [ t ]"];
    for (grammar, is_plain) in [
        (grammar(LAMBDA, &plain), true),
        (grammar(LAMBDA, RICH), false),
        (grammar(LAMBDA, TESTS), true),
        (grammar(STACK, &[]), true),
        (grammar(EXTENDED, &[]), true),
        (grammar(SEQUENT, &[]), true),
        (grammar(VALUES, &[]), true),
    ] {
        assert_eq!(grammar.is_plain(), is_plain);
        for mut seed in 0..3000 {
            let sample = sample(&grammar, 0, 2 + seed as usize % 4, &mut seed).unwrap();
            let mut words = Vec::new();
            print(&grammar, &sample, Follower::default(), &mut words);
            let tree = grammar.parse(&tokens(&grammar, &words), Some(0));
            let text = words.join(" ");
            assert!(
                tree.is_ok_and(|tree| is_same(tree.root(), &sample)),
                "{text}\n{}",
                read(&grammar, &text)
            );
        }
    }
}
