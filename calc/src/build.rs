//! From an outline to a system and a notation.

use notation::derived::{Abbreviation, Spellings};
use notation::{Diagnostic, Notation};
use rewrite::pattern::read::Reader;
use rewrite::pattern::{Context, Subset, Syntax};
use rewrite::{System, Trust};

use crate::abbreviation::Line;
use crate::inherit::choices;
use crate::letters::Letters;
use crate::outline::{Family, Outline};
use crate::patterns::{Patterns, lines};
use crate::production::Form;
use crate::{leak, rules, sorts, spell};

const MAX_ABBREVIATIONS: usize = 50;
const MAX_FAMILIES: usize = 32;

pub(crate) fn build(outline: &Outline, trust: Trust) -> Result<(System, Notation), Diagnostic> {
    sorts::at_most(MAX_ABBREVIATIONS, "abbreviations", outline.abbreviations.iter())?;
    sorts::at_most(
        MAX_FAMILIES,
        "subsets and contexts",
        outline.subsets.iter().chain(&outline.contexts).map(|it| &it.name),
    )?;
    let letters = Letters::of(outline)?;
    let (syntax, mut forms) = sorts::syntax(outline, &letters)?;
    let short: Vec<Line> = outline
        .abbreviations
        .iter()
        .map(|line| Line::read(line, &letters, &syntax))
        .collect::<Result<_, _>>()?;
    let all_forms: Vec<&Form> = forms.iter().chain(short.iter().map(|line| &line.form)).collect();
    let spellings = spell::spellings(&outline.spellings, &all_forms)?;
    let subsets = outline.subsets.iter().map(|it| subset(it, outline, &syntax, &spellings));
    let context = |it: &Family| {
        Ok(&*Box::leak(Box::new(Context::new(leak(it.name.as_str()), lines(&spellings, &it.lines)?, None))))
    };
    let mut syntax = Syntax {
        subsets: Vec::leak(subsets.collect::<Result<_, _>>()?),
        contexts: Vec::leak(outline.contexts.iter().map(context).collect::<Result<_, Diagnostic>>()?),
        ..syntax
    };
    let reader = Reader::new(&syntax).map_err(|mistake| outline.name.mistake(mistake))?;
    let mut patterns = Patterns { spellings: &spellings, reader };
    let (mut abbreviations, mut texts): (Vec<Abbreviation>, Vec<[&'static str; 2]>) = Default::default();
    for line in short {
        let meaning = patterns.pattern(&line.meaning, None)?;
        line.check(&meaning)?;
        let sorts = syntax
            .constructors
            .iter()
            .map(|it| it.sort)
            .chain(abbreviations.iter().map(|it| it.meaning.sort));
        sorts::require_new(
            &line.form,
            forms.iter().zip(sorts).filter(|it| it.1 == meaning.sort).map(|it| it.0),
        )?;
        patterns
            .reader
            .abbreviate(&line.form.text, meaning.clone())
            .map_err(|it| line.form.place.mistake(it))?;
        texts.push([leak(&line.form.text), lines(&spellings, &[line.meaning])?[0]]);
        abbreviations.push(Abbreviation {
            form: line.form.text.clone(),
            meaning,
            is_printed: line.is_printed,
        });
        forms.push(line.form);
    }
    syntax.abbreviations = Vec::leak(texts);
    for (family, subset) in outline.subsets.iter().zip(syntax.subsets) {
        patterns.define(family, Some(subset.sort), |lines| subset.define(lines))?;
    }
    for (family, context) in outline.contexts.iter().zip(syntax.contexts) {
        patterns.define(family, None, |lines| context.define(lines))?;
    }
    let system = rules::system(outline, Box::leak(Box::new(syntax)), &patterns, trust)?;
    let notation =
        Notation::derived(&syntax, &abbreviations, spellings).map_err(|flaw| sorts::flawed(flaw, &forms))?;
    Ok((system, notation))
}

fn subset(
    family: &Family,
    outline: &Outline,
    syntax: &Syntax,
    spellings: &Spellings,
) -> Result<&'static Subset, Diagnostic> {
    let name = &family.name;
    let Some(sort) = family.sort.as_ref().filter(|_| !family.letters.is_empty() && !family.lines.is_empty())
    else {
        let help = "write it as in `subset value of term: v w`, with its patterns indented under it";
        return Err(
            name.error(format!("the subset {} needs a sort, letters and patterns", name.quoted()), help)
        );
    };
    let &(sort, _) = syntax.sorts.iter().find(|(known, _)| known.0 == sort.as_str()).ok_or_else(|| {
        sort.error(
            format!("there is no sort {}", sort.quoted()),
            choices("sorts", outline.sorts.iter().map(|it| &it.name)),
        )
    })?;
    let (letters, lines) = (sorts::leak_letters(&family.letters), lines(spellings, &family.lines)?);
    Ok(Box::leak(Box::new(Subset::new(leak(name.as_str()), sort, letters, lines, None))))
}
