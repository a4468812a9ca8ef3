//! From the sorts of a file to its constructors.

use mixfix::{Fixity, Flaw, Grammar, Part, Production};
use notation::Diagnostic;
use rewrite::lambda::{APP, LAMBDA, VAR, VARIABLES};
use rewrite::pattern::read::{parts_of, stem};
use rewrite::pattern::{self, Syntax};
use rewrite::{Constructor, Namespace, Sort};

use crate::finite::require_finite;
use crate::letters::Letters;
use crate::outline::Outline;
use crate::production::{Form, annotated};
use crate::text::Text;
use crate::{binding, leak};

const MAX_SORTS: usize = 16;
const MAX_KINDS: usize = 8;
const MAX_PRODUCTIONS: usize = 200;

pub(crate) fn leak_letters(letters: &[Text]) -> pattern::Letters {
    Vec::leak(letters.iter().map(|letter| leak(letter.as_str())).collect())
}

pub(crate) fn at_most<'a>(
    limit: usize,
    what: &str,
    mut all: impl Iterator<Item = &'a Text>,
) -> Result<(), Diagnostic> {
    all.nth(limit).map_or(Ok(()), |it| {
        Err(it.error(format!("a calculus may have {limit} {what} at most"), "leave some out"))
    })
}

/// A syntax with sorts, variables and constructors only, and the form of each constructor.
pub(crate) fn syntax(outline: &Outline, letters: &Letters<'_>) -> Result<(Syntax, Vec<Form>), Diagnostic> {
    if outline.sorts.is_empty() {
        let help =
            "add one, as in `sort term: t s` with its productions indented under it, or extend a calculus";
        return Err(outline.name.error("this calculus has no sort", help));
    }
    at_most(MAX_SORTS, "sorts", outline.sorts.iter().map(|sort| &sort.name))?;
    at_most(MAX_KINDS, "kinds of variable", outline.variables.iter().map(|letters| &letters[0]))?;
    at_most(MAX_PRODUCTIONS, "productions", outline.sorts.iter().flat_map(|sort| &sort.lines))?;
    let sorts =
        outline.sorts.iter().map(|sort| (Sort(leak(sort.name.as_str())), leak_letters(&sort.letters)));
    let variables = namespaces(outline).into_iter().zip(outline.variables.iter().map(|it| leak_letters(it)));
    let syntax = Syntax {
        sorts: Vec::leak(sorts.collect()),
        variables: Vec::leak(variables.collect()),
        ..Syntax::EMPTY
    };
    let (mut constructors, mut forms): (Vec<&'static Constructor>, Vec<Form>) = Default::default();
    let mut productions: Vec<Production> = Vec::new();
    for (position, sort) in outline.sorts.iter().enumerate() {
        let first = forms.len();
        for line in &sort.lines {
            let (place, annotations) = annotated(line);
            let form = Form::read(place, letters, &syntax)?;
            require_new(&form, &forms[first..])?;
            constructors.push(constructor(&form, syntax.sorts[position].0, &annotations, &syntax)?);
            productions.push(Production::new(position, form.parts.clone()));
            forms.push(form);
        }
    }
    Grammar::new(productions).map_err(|flaw| flawed(flaw, &forms))?;
    let syntax = Syntax { constructors: Vec::leak(constructors), ..syntax };
    require_finite(outline, &syntax, &forms)?;
    Ok((syntax, forms))
}

pub(crate) fn require_new<'a>(
    form: &Form,
    earlier: impl IntoIterator<Item = &'a Form>,
) -> Result<(), Diagnostic> {
    let Some(twin) = earlier.into_iter().find(|other| other.looks_like(form)) else { return Ok(()) };
    let message = format!("this can't be told from {}", twin.place.quoted());
    Err(form.place.error(message, "leave it out, or give it a symbol of its own"))
}

pub(crate) fn flawed(flaw: Flaw, forms: &[Form]) -> Diagnostic {
    let (at, message, help) = match flaw {
        Flaw::Parentheses(at) => {
            (at, "parentheses only group", "give it a word or other brackets, as in `[t]`")
        }
        Flaw::Circle(at) => (at, "this makes a sort a part of itself", "give it a word or a symbol"),
        Flaw::IncludedTwice(at) => {
            (at, "this makes one sort a part of another in two ways", "leave one way out")
        }
        Flaw::Empty(at) | Flaw::TooManySorts(at) => (at, "this is no production", "leave it out"),
    };
    forms[at].place.error(message, help)
}

/// The kind that is a term by itself is that of the λ-calculus. The others are named for messages.
fn namespaces(outline: &Outline) -> Vec<Namespace> {
    let mut namespaces: Vec<Namespace> = Vec::new();
    for letters in &outline.variables {
        let is_bare =
            |line: &Text| letters.iter().any(|letter| letter.as_str() == stem(annotated(line).0.as_str()));
        let name =
            match outline.sorts.iter().find(|sort| sort.lines.iter().any(is_bare)).map(|it| it.name.as_str())
            {
                Some("term") => VARIABLES.0.to_owned(),
                Some(sort) => format!("{sort} variable"),
                None => "name".to_owned(),
            };
        let is_taken = namespaces.iter().any(|known| known.0 == name);
        namespaces.push(Namespace(leak(&if is_taken {
            format!("{name} like {}", letters[0].as_str())
        } else {
            name
        })));
    }
    namespaces
}

fn constructor(
    form: &Form,
    sort: Sort,
    annotations: &[Text],
    syntax: &Syntax,
) -> Result<&'static Constructor, Diagnostic> {
    let (mut size, mut is_left, mut binds) = (1, false, Vec::new());
    for annotation in annotations {
        let (word, rest) = annotation.split_word();
        match (word.as_str(), rest.as_str()) {
            ("@binds", _) => binds.push(annotation.clone()),
            ("@size", "0" | "1") => size = u8::from(rest.as_str() == "1"),
            ("@left", "") if Production::new(0, form.parts.clone()).fixity() == Fixity::Infix => {
                is_left = true
            }
            ("@left", "") => {
                return Err(word.error("only an infix production groups to the left", "leave `@left` out"));
            }
            _ => {
                let help = "a production may end in `@size 0`, `@left` and `@binds x in t`";
                return Err(annotation.error(format!("{} is no annotation", annotation.quoted()), help));
            }
        }
    }
    let children = form.parts.iter().filter_map(|part| match part {
        Part::Child(sort) => Some(syntax.sorts[*sort].0),
        _ => None,
    });
    let scopes = binding::scopes(form, &binds, syntax)?;
    let own =
        Constructor::scoped(leak(&form.text), sort, Vec::leak(children.collect()), scopes).of_size(size);
    // With these, what is written for the λ-calculus works here too.
    let is_shared = |shared: &&Constructor| {
        (shared.sort, shared.role, shared.children, shared.size())
            == (own.sort, own.role, own.children, own.size())
            && parts_of(shared, syntax).iter().map(|(_, part)| part).eq(&form.parts)
    };
    let shared = [&VAR, &LAMBDA, &APP].into_iter().find(is_shared);
    Ok(shared.unwrap_or_else(|| Box::leak(Box::new(if is_left { own.grouping_left() } else { own }))))
}
