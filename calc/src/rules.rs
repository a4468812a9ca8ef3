//! The rules of a file, how it evaluates, and what it claims.

use notation::Diagnostic;
use rewrite::pattern::{Case, Syntax};
use rewrite::{Confluence, Evaluation, Rule, System, Trust};

use crate::inherit::choices;
use crate::leak;
use crate::outline::{self, Outline};
use crate::patterns::{Patterns, lines};
use crate::sorts::at_most;

pub(crate) fn system(
    outline: &Outline,
    syntax: &'static Syntax,
    patterns: &Patterns<'_>,
    trust: Trust,
) -> Result<System, Diagnostic> {
    at_most(System::MAX_RULES, "rules", outline.rules.iter().map(|rule| &rule.name))?;
    let all: Vec<&'static Rule> =
        outline.rules.iter().map(|it| rule(it, syntax, patterns)).collect::<Result<_, _>>()?;
    let reducing = Vec::leak(all.iter().copied().filter(|rule| !rule.is_program()).collect());
    let system = System::derived(syntax, reducing, confluence(outline)?, trust);
    let Some(outline::Evaluation { context, rules }) = &outline.evaluation else {
        let Some(at) = all.iter().position(|rule| rule.is_program()) else { return Ok(system) };
        let help = "a `program` rule applies only in evaluation: add a line such as `evaluate in E`";
        return Err(outline.rules[at].name.error("this rule could never apply", help));
    };
    let context = syntax.contexts.iter().find(|known| known.name == context.as_str()).ok_or_else(|| {
        context.error(
            format!("there is no context {}", context.quoted()),
            choices("contexts", outline.contexts.iter().map(|it| &it.name)),
        )
    })?;
    let named = |name: &crate::text::Text| {
        all.iter().copied().find(|rule| rule.name == name.as_str()).ok_or_else(|| {
            name.error(
                format!("there is no rule {}", name.quoted()),
                choices("rules", outline.rules.iter().map(|it| &it.name)),
            )
        })
    };
    let rules = match rules {
        Some(names) => names.iter().map(named).collect::<Result<_, _>>()?,
        None => evaluating_by_default(&all),
    };
    Ok(system.evaluating(Box::leak(Box::new(Evaluation::new(context, Vec::leak(rules))))))
}

pub(crate) fn evaluating_by_default(rules: &[&'static Rule]) -> Vec<&'static Rule> {
    rules.iter().copied().filter(|rule| !rule.extensional && !rule.expansion).collect()
}

fn rule(
    written: &outline::Rule,
    syntax: &Syntax,
    patterns: &Patterns<'_>,
) -> Result<&'static Rule, Diagnostic> {
    let mut cases = Vec::new();
    for case in &written.cases {
        cases.push(Case::new(&patterns.case(case)?, syntax).map_err(|mistake| case.mistake(mistake))?);
    }
    let rule = Rule::of_cases(leak(written.name.as_str()), lines(patterns.spellings, &written.cases)?, cases);
    let rule = written.modifiers.iter().fold(rule, |rule, modifier| match modifier.as_str() {
        "extensional" => rule.extensional(),
        "expansion" => rule.expansion(),
        _ => rule.program(),
    });
    Ok(Box::leak(Box::new(rule)))
}

fn confluence(outline: &Outline) -> Result<Confluence, Diagnostic> {
    if let Some(other) =
        outline.confluent.iter().find(|word| !["plain", "extensional"].contains(&word.as_str()))
    {
        let help = "claim it of the `plain` rules, of those with the `extensional` ones, or of both";
        return Err(other.error(format!("{} is no set of rules", other.quoted()), help));
    }
    Ok(match ["plain", "extensional"].map(|set| outline.confluent.iter().any(|word| word.as_str() == set)) {
        [false, false] => Confluence::Unproved,
        [true, false] => Confluence::Plain,
        [false, true] => Confluence::Extensional,
        [true, true] => Confluence::PlainAndExtensional,
    })
}
