//! What `extends` does.

use notation::Diagnostic;

use crate::outline::{Family, Outline};
use crate::text::Text;

impl Outline {
    /// This file's declarations over those of the calculus that it extends, if it extends one.
    pub fn over(mut self, parent: Option<Self>) -> Result<Self, Diagnostic> {
        let inherited = parent.iter().flat_map(|parent| &parent.rules).map(|rule| &rule.name);
        if let Some(name) = self.drops.iter().find(|&name| inherited.clone().all(|known| known != name)) {
            return Err(name.error(
                format!("no rule {} is inherited", name.quoted()),
                choices("inherited rules", inherited),
            ));
        }
        let Some(mut all) = parent else { return Ok(self) };
        all.rules.retain(|rule| !self.drops.contains(&rule.name));
        if let Some(rules) = all.evaluation.as_mut().and_then(|evaluation| evaluation.rules.as_mut()) {
            rules.retain(|name| !self.drops.contains(name));
        }
        for rule in self.rules {
            match all.rules.iter_mut().find(|known| known.name == rule.name) {
                Some(known) => *known = rule,
                None => all.rules.push(rule),
            }
        }
        let kinds = all.variables.len();
        for letters in self.variables {
            match all.variables[..kinds].iter_mut().find(|known| known.contains(&letters[0])) {
                Some(known) => add_letters(known, letters),
                None => all.variables.push(letters),
            }
        }
        self.sorts.into_iter().try_for_each(|sort| sort.add_to(&mut all.sorts))?;
        self.subsets.into_iter().try_for_each(|subset| subset.add_to(&mut all.subsets))?;
        self.contexts.into_iter().try_for_each(|context| context.add_to(&mut all.contexts))?;
        all.abbreviations.append(&mut self.abbreviations);
        all.spellings.append(&mut self.spellings);
        Ok(Self {
            name: self.name,
            confluent: self.confluent,
            evaluation: self.evaluation.or(all.evaluation),
            ..all
        })
    }
}

impl Family {
    /// One of the same name gains its letters and lines.
    pub fn add_to(self, families: &mut Vec<Self>) -> Result<(), Diagnostic> {
        let Some(known) = families.iter_mut().find(|known| known.name == self.name) else {
            families.push(self);
            return Ok(());
        };
        if let Some((sort, other)) =
            self.sort.as_ref().zip(known.sort.as_ref()).filter(|(sort, other)| sort != other)
        {
            let message = format!("{} is already a subset of {}", self.name.quoted(), other.quoted());
            return Err(sort.error(message, "give this subset another name"));
        }
        add_letters(&mut known.letters, self.letters);
        known.lines.extend(self.lines);
        Ok(())
    }
}

fn add_letters(known: &mut Vec<Text>, mut letters: Vec<Text>) {
    letters.retain(|letter| !known.contains(letter));
    known.append(&mut letters);
}

/// The way out for a name that is not among some.
pub(crate) fn choices<'a>(what: &str, names: impl Iterator<Item = &'a Text>) -> String {
    const LISTED: usize = 20;
    match names.take(LISTED).map(Text::as_str).collect::<Vec<_>>().join(", ") {
        none if none.is_empty() => format!("there are no {what}"),
        names => format!("the {what} are: {names}"),
    }
}
