//! Finding the forms that belong to no calculus: `helper{…}`, and `t{x := …}`.

use std::ops::Range;

use super::Helper;
use super::layout::trimmed;

pub(super) struct Form {
    pub(super) span: Range<usize>,
    pub(super) kind: Kind,
}

pub(super) enum Kind {
    /// The helper's position, and the arguments.
    Call(usize, Vec<Range<usize>>),
    /// What is substituted in, and the two sides of `:=`.
    Substitution([Range<usize>; 3]),
}

pub(super) fn is_word(character: char) -> bool {
    character.is_alphanumeric() && !"λμ".contains(character) || "_'′″".contains(character)
}

/// The outermost forms in a part of a text, from the left.
pub(super) fn find(code: &str, within: &Range<usize>, helpers: &[Helper]) -> Vec<Form> {
    let mut forms: Vec<Form> = Vec::new();
    let mut from: usize = within.start;
    while let Some(open) = code[from..within.end].find('{').map(|offset| from + offset) {
        from = open + 1;
        let Some(close) = outside_brackets(code, &(from..within.end), "}").next() else { break };
        let before: &str = code[within.start..open].trim_end();
        let is_called = |helper: &Helper| {
            let rest = before.strip_suffix(helper.name.as_str());
            rest.is_some_and(|rest| !rest.ends_with(|last| is_word(last) || last == '\\'))
        };
        let called = helpers.iter().enumerate().filter(|(_, helper)| is_called(helper));
        let called = called.max_by_key(|(_, helper)| helper.name.as_str().len());
        let end: usize = within.start + before.len();
        let (start, kind) = match (outside_brackets(code, &(from..close), ":=").next(), called) {
            (Some(sign), _) if !code[from..sign].split_whitespace().any(|word| word == "let") => {
                let last: Option<usize> =
                    forms.last().filter(|it| it.span.end == end).map(|it| it.span.start);
                let Some(start) = last.or_else(|| Some(within.start + operand(before)?)) else { continue };
                (
                    start,
                    Kind::Substitution([start..end, from..sign, sign + 2..close].map(|it| trimmed(code, it))),
                )
            }
            (_, Some((position, helper))) => {
                let arguments = arguments(code, from..close, helper.parameters.len() + 1);
                (end - helper.name.as_str().len(), Kind::Call(position, arguments))
            }
            _ => continue,
        };
        forms.retain(|form| form.span.end <= start);
        from = close + 1;
        forms.push(Form { span: start..from, kind });
    }
    forms
}

/// The first `name{…; …}` in a part of a text, for the message that no such helper is declared.
pub(super) fn undeclared<'a>(code: &'a str, within: &Range<usize>) -> Option<(&'a str, Range<usize>)> {
    code[within.clone()].match_indices('{').find_map(|(offset, _)| {
        let before: &str = &code[within.start..within.start + offset];
        let rest: &str = before.trim_end_matches(is_word);
        let name: &str = &before[rest.len()..];
        let is_name: bool =
            name.starts_with(char::is_alphabetic) && !name.ends_with('_') && !rest.ends_with('\\');
        is_name.then(|| (name, within.start + rest.len()..within.start + offset))
    })
}

/// Where the word or the bracket starts that a text ends in. `car(s)` is taken whole.
fn operand(text: &str) -> Option<usize> {
    let last: char = text.chars().next_back()?;
    let mut start: usize = text.len();
    if let Some(opener) = [('(', ')'), ('<', '>'), ('⟨', '⟩')].iter().find(|it| it.1 == last).map(|it| it.0)
    {
        let mut open: i32 = 0;
        let is_outermost = |character: char| {
            open += i32::from(character == last) - i32::from(character == opener);
            open == 0
        };
        start = text.rfind(is_outermost)?;
        if opener != '(' {
            return Some(start);
        }
    }
    Some(text[..start].trim_end_matches(is_word).len()).filter(|&start| start < text.len())
}

/// The parts between the `;`s. Commas part the parameters too, where that gives the number `wanted`.
fn arguments(code: &str, within: Range<usize>, wanted: usize) -> Vec<Range<usize>> {
    let split = |within: &Range<usize>, sign: &'static str| {
        let mut start: usize = within.start;
        let ends = outside_brackets(code, within, sign).chain([within.end]);
        ends.map(|end| std::mem::replace(&mut start, end + 1)..end).collect::<Vec<_>>()
    };
    let mut parts: Vec<Range<usize>> = split(&within, ";");
    if let [_, rest] = &parts[..]
        && let parameters = split(rest, ",")
        && parameters.len() + 1 == wanted
    {
        parts.splice(1.., parameters);
    }
    parts.into_iter().map(|part| trimmed(code, part)).collect()
}

/// The places of a sign that no `(` or `{` encloses.
fn outside_brackets<'a>(
    code: &'a str,
    within: &Range<usize>,
    sign: &'a str,
) -> impl Iterator<Item = usize> + use<'a> {
    let (start, text) = (within.start, &code[within.clone()]);
    let (mut braces, mut parentheses): (u32, u32) = (0, 0);
    text.char_indices().filter_map(move |(offset, character)| {
        let is_outside: bool = braces == 0 && (parentheses == 0 || sign == "}");
        match character {
            '{' => braces += 1,
            '}' => braces = braces.saturating_sub(1),
            '(' => parentheses += 1,
            ')' => parentheses = parentheses.saturating_sub(1),
            _ => {}
        }
        (is_outside && text[offset..].starts_with(sign)).then_some(start + offset)
    })
}
