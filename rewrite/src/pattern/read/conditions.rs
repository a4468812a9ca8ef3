//! The `if x not in t, …` at the end of a rule.

use super::super::{Mistake, Word};
use super::is_word;

/// What comes before the conditions, and the variable and the letter of each. In `x not in t, s` the
/// variable goes on. A calculus may have `if`, `not` and `in` as words of its own.
pub(super) fn split(words: &[Word]) -> Result<(&[Word], Vec<[Word; 2]>), Mistake> {
    let is = |word: &Word, spelling: &str| word.name.as_str() == spelling;
    let starts = |four: &[Word]| is(&four[0], "if") && is(&four[2], "not") && is(&four[3], "in");
    let Some(start) = words.windows(4).rposition(starts) else { return Ok((words, Vec::new())) };
    let mut conditions: Vec<[Word; 2]> = Vec::new();
    for condition in words[start + 1..].split(|word| is(word, ",") || is(word, "and")) {
        let pair = match (condition, conditions.last()) {
            ([variable, not, within, letter], _) if is(not, "not") && is(within, "in") => {
                Some([variable, letter])
            }
            ([letter], Some([variable, _])) => Some([variable, letter]),
            _ => None,
        };
        let Some(pair) = pair.filter(|pair| pair.iter().all(|word| is_word(word.name.as_str()))) else {
            let span = super::span_of(if condition.is_empty() { &words[start..] } else { condition });
            return Err(Mistake::new(
                &span,
                "this is no condition",
                "write it as in `if x not in t, y not in s`",
            ));
        };
        conditions.push(pair.map(Word::clone));
    }
    Ok((&words[..start], conditions))
}
