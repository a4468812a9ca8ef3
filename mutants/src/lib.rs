//! Seeded mutants of an encoding: one part of one right side is replaced, or wrapped in something.
//!
//! It is apart from `testing`, so that the tests of the calculi need not build `translate`.
//!
//! ```
//! let paper = translate::BuiltIn::named("paper").unwrap().encoding();
//! let texts = |seed| Vec::from_iter(mutants::of(paper, seed).take(3).map(|it| it.text().to_owned()));
//! assert_eq!(texts(1), texts(1));
//! assert_ne!(texts(1), texts(2));
//! ```

mod mutator;

use std::collections::HashSet;

use notation::Source;
use rand::{Rng, SeedableRng};
use rand_chacha::ChaCha8Rng;
use translate::Encoding;
use translate::encoding::Template;

use mutator::Mutator;

/// An encoding with few mutants runs out after so many tries.
const MAX_TRIES: usize = 100_000;

/// Well-formed mutants that differ from the original and from each other, by more than their letters.
/// Their first line calls a user's calculus `NAME.calc`.
pub fn of(original: &Encoding, seed: u64) -> impl Iterator<Item = Encoding> {
    let mut random = ChaCha8Rng::seed_from_u64(seed);
    let (declarations, clauses) = (declarations(original), original.clauses());
    let text = move || {
        let victim: usize = random.random_range(..clauses.len());
        let lines = clauses.iter().enumerate().map(|(position, clause)| {
            let size = clause.right.parts().count() as i32;
            let countdown: i32 = if position == victim { random.random_range(0..size) } else { -1 };
            Mutator::new(original, clause, &mut random, countdown).line()
        });
        declarations.clone() + &lines.collect::<String>()
    };
    let (mut texts, mut outlines) = (HashSet::new(), HashSet::from([outline(original)]));
    let ends = [original.source(), original.target()];
    std::iter::repeat_with(text)
        .take(MAX_TRIES)
        .filter(move |text| texts.insert(text.clone()))
        .filter_map(move |text| Encoding::read_between(&Source::new("mutant", text), ends).ok())
        .filter(move |mutant| outlines.insert(outline(mutant)))
}

/// The first line, and those of the helpers.
fn declarations(encoding: &Encoding) -> String {
    let [source, target] = [encoding.source(), encoding.target()]
        .map(|calculus| format!("{}{}", calculus.name, if calculus.is_from_file() { ".calc" } else { "" }));
    let helpers = encoding.helpers().iter().map(|helper| {
        let sorts: Vec<&str> =
            [helper.subject].iter().chain(&helper.parameters).map(|it| it.word()).collect();
        format!("helper {}{{{}}} : {}\n", helper.name, sorts.join("; "), helper.result.word())
    });
    format!("encoding mutant : {source} -> {target}\n") + &helpers.collect::<String>()
}

/// The right sides without their letters. Fresh binders are numbered as they occur.
fn outline(encoding: &Encoding) -> Vec<String> {
    let parts = encoding.clauses().iter().flat_map(|clause| clause.right.parts());
    let described = parts.map(|part| match part {
        Template::Hole(letter) => format!("hole {letter}"),
        Template::Parameter(parameter) => format!("parameter {parameter}"),
        Template::Node(constructor, variables, _) => format!("{} {variables:?}", constructor.form),
        Template::Call(call) => format!("call {} {:?}", call.helper, call.subject),
        Template::Substituted(_, variable, _) => format!("substitution {variable}"),
    });
    described.collect()
}
