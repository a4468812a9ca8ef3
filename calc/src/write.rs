//! A system as a file.

use mixfix::Part;
use rewrite::pattern::read::{Meaning, parts_of};
use rewrite::pattern::{Case, Pattern, Syntax, in_ascii};
use rewrite::{Confluence, Constructor, Role, Rule, System};

use crate::rules::evaluating_by_default;

/// A `.calc` file that reads as a calculus with the same steps, or `None` if a rule is a function.
/// Symbols get their usual spellings, since a system knows no others.
pub fn write(name: &str, description: &str, system: &System) -> Option<String> {
    let syntax = system.syntax()?;
    let comments: String = description.lines().map(|line| format!("-- {line}\n")).collect();
    let kinds: String =
        syntax.variables.iter().map(|(_, letters)| format!("variables {}\n", letters.join(" "))).collect();
    let mut sections = vec![format!("{comments}calculus {name}\n{kinds}")];
    for &(sort, letters) in syntax.sorts {
        let own = syntax.constructors.iter().filter(|constructor| constructor.sort == sort);
        sections.push(section(
            format!("sort {}", sort.word()),
            letters,
            own.map(|it| production(it, syntax)),
        ));
    }
    sections.push(
        syntax
            .abbreviations
            .iter()
            .map(|[form, meaning]| format!("notation {form} := {meaning}\n"))
            .collect(),
    );
    for subset in syntax.subsets {
        let head = format!("subset {} of {}", subset.name, subset.sort.word());
        sections.push(section(head, subset.letters, subset.lines.iter().map(|line| in_ascii(line))));
    }
    let evaluating = system.evaluation().map_or(&[][..], |evaluation| evaluation.rules());
    let rules: Vec<&'static Rule> =
        system.rules.iter().chain(evaluating.iter().filter(|rule| rule.is_program())).copied().collect();
    sections.push(table(&rules, syntax)?);
    sections.push(match system.confluence().0 {
        Confluence::Plain => "confluent plain\n".to_owned(),
        Confluence::Extensional => "confluent extensional\n".to_owned(),
        Confluence::PlainAndExtensional => "confluent plain extensional\n".to_owned(),
        _ => String::new(),
    });
    for context in syntax.contexts {
        sections.push(section(
            format!("context {}", context.name),
            &[],
            context.lines.iter().map(|line| in_ascii(line)),
        ));
    }
    if let Some(evaluation) = system.evaluation() {
        let names = |rules: &[&Rule]| rules.iter().map(|rule| rule.name).collect::<Vec<_>>().join(" ");
        let by = Some(names(evaluating)).filter(|chosen| *chosen != names(&evaluating_by_default(&rules)));
        sections.push(format!(
            "evaluate in {}{}\n",
            evaluation.context().name,
            by.map_or(String::new(), |it| format!(" by {it}"))
        ));
    }
    sections.retain(|section| !section.is_empty());
    Some(sections.join("\n"))
}

fn section(head: String, letters: &[&str], lines: impl Iterator<Item = String>) -> String {
    let head = if letters.is_empty() { head } else { format!("{head}: {}", letters.join(" ")) };
    lines.fold(head + "\n", |section, line| format!("{section}  {line}\n"))
}

/// The line that declares a production, with its `@` words.
#[doc(hidden)]
pub fn production(constructor: &Constructor, syntax: &Syntax) -> String {
    let parts = parts_of(constructor, syntax);
    let (mut line, mut end) = (String::new(), 0);
    let mut variables: Vec<(&str, usize)> = Vec::new();
    let mut children: Vec<(&str, usize)> = Vec::new();
    for (at, (word, part)) in parts.iter().enumerate() {
        // The λ-calculus's own productions may be in letters that this calculus lacks.
        let spelling = match (part, Meaning::of(word.name.as_str(), syntax)) {
            (&Part::Child(sort), Some(Meaning::Expression(own, None))) if own == sort => word.name.as_str(),
            (&Part::Variable(kind), Some(Meaning::Variable(own))) if own == kind => word.name.as_str(),
            (&Part::Child(sort), _) => {
                syntax.sorts[sort].1.iter().take(children.len() + 1).next_back().unwrap_or(&"")
            }
            (&Part::Variable(kind), _) => syntax.variables[kind].1.first().unwrap_or(&""),
            (Part::Symbol(_), _) => word.name.as_str(),
        };
        line = line + &constructor.form[end..word.span.start] + spelling;
        end = word.span.end;
        match part {
            Part::Child(_) => children.push((spelling, at)),
            Part::Variable(_) => variables.push((spelling, at)),
            Part::Symbol(_) => {}
        }
    }
    for ((position, role), &(binder, at)) in (0..).zip(constructor.variables()).zip(&variables) {
        let bound = children
            .iter()
            .enumerate()
            .filter(|(child, _)| constructor.scope_of_child(*child).contains(&position));
        let bound: Vec<&(&str, usize)> = bound.map(|(_, child)| child).collect();
        let has_dot = parts.get(at + 1).is_some_and(|(_, next)| *next == Part::symbol("."));
        let by_dot: Vec<&(&str, usize)> =
            children.iter().find(|child| has_dot && child.1 > at).into_iter().collect();
        if matches!(role, Role::Binds(_)) && bound != by_dot {
            line += &format!(
                "   @binds {binder} in {}",
                bound.iter().map(|child| child.0).collect::<Vec<_>>().join(" ")
            );
        }
    }
    line + if constructor.groups_left() { "   @left" } else { "" }
        + if constructor.size() == 0 { "   @size 0" } else { "" }
}

/// The rules, with their arrows in a column.
fn table(rules: &[&'static Rule], syntax: &Syntax) -> Option<String> {
    // Calculi may share a rule, and lack the productions of some of its cases.
    let is_possible = |case: &Case| {
        case.left()
            .pattern()
            .parts()
            .all(|part| !matches!(part, Pattern::Node(root, ..) if !syntax.constructors.contains(root)))
    };
    let mut rows: Vec<[String; 3]> = Vec::new();
    for rule in rules {
        let modifiers = [
            (rule.extensional, "extensional "),
            (rule.expansion, "expansion "),
            (rule.is_program(), "program "),
        ];
        let modifiers: String = modifiers.iter().filter(|(holds, _)| *holds).map(|(_, word)| *word).collect();
        let mut head = format!("{modifiers}rule {}:", rule.name);
        rule.cases().first()?;
        for (line, _) in rule.lines().iter().zip(rule.cases()).filter(|(_, case)| is_possible(case)) {
            let line = spaced(line);
            let (left, right) = line.split_once("->")?;
            rows.push([std::mem::take(&mut head), left.trim().to_owned(), right.trim().to_owned()]);
        }
    }
    let [heads, lefts] =
        [0, 1].map(|column| rows.iter().map(|row| row[column].chars().count()).max().unwrap_or(0));
    Some(
        rows.iter()
            .map(|[head, left, right]| format!("{head:heads$}  {left:lefts$}  ->  {right}\n"))
            .collect(),
    )
}

/// With a space in `[a]t`, as the productions have.
fn spaced(line: &str) -> String {
    let pieces = line.split_inclusive(']').enumerate();
    pieces
        .flat_map(|(at, piece)| {
            [if at > 0 && piece.starts_with(char::is_alphabetic) { " " } else { "" }, piece]
        })
        .collect()
}
