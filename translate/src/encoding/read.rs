//! Reading an `.enc` file, and checking that its clauses fit together.

use notation::{Diagnostic, Source};
use rewrite::{Constructor, Role, Sort};

use super::clause::{Images, Pattern};
use super::layout::{self, Header};
use super::{Clause, Encoding};

impl Encoding {
    /// Reads an `.enc` file. It is refused unless it has exactly one clause for each constructor of
    /// its source, and every instance of each is a well-scoped expression of the right sort.
    pub fn read(file: &Source) -> Result<Self, Diagnostic> {
        Self::read_clauses(file).map_err(|error| {
            match error.help_text().filter(|help| help.contains("--from")) {
                Some(_) => error
                    .help("this belongs to another calculus; the first line gives the source and the target"),
                None => error,
            }
        })
    }

    fn read_clauses(file: &Source) -> Result<Self, Diagnostic> {
        let (header, sides) = layout::split(file)?;
        let mut patterns: Vec<Pattern> = Vec::new();
        for sides in sides {
            let pattern: Pattern = Pattern::read(file, sides, header.source)?;
            if let Some(first) = patterns.iter().find(|first| first.constructor == pattern.constructor) {
                let message: String = format!("a second clause for `{}`", pattern.constructor.form);
                let help: String = format!("the first is on line {}; keep one of the two", first.left.line());
                return Err(pattern.error(message, "this case is already covered").help(help));
            }
            patterns.push(pattern);
        }
        require_every_constructor(file, &header, &patterns)?;

        // A clause that mentions a variable decides what kind of variable it becomes, and the clause
        // of a named term decides its sort. The other clauses must follow them.
        patterns.sort_by_key(|pattern| {
            (!matches!(pattern.constructor.role, Role::Refers(_)), pattern.constructor.sort == Sort::TERM)
        });
        let mut images: Images = Images::new(header.target);
        let clauses = patterns.iter().map(|pattern| pattern.clause(file, &mut images));
        let mut clauses: Vec<Clause> = clauses.collect::<Result<_, _>>()?;
        let Header { name, source, target, .. } = header;
        let constructors: &[&Constructor] = source.system.constructors;
        clauses.sort_by_key(|clause| constructors.iter().position(|known| *known == clause.constructor));
        Ok(Self { name, source, target, text: file.text().to_owned(), clauses })
    }
}

fn require_every_constructor(file: &Source, header: &Header, patterns: &[Pattern]) -> Result<(), Diagnostic> {
    let constructors = header.source.system.constructors.iter();
    let missing = constructors.filter(|known| patterns.iter().all(|pattern| pattern.constructor != **known));
    let forms: Vec<&str> = missing.map(|constructor| constructor.form).collect();
    let Some(first) = forms.first() else { return Ok(()) };
    Err(Diagnostic::error(format!("missing clause for `{}`", forms.join("`, `")))
        .at(file, header.span.clone(), format!("{} has this constructor", header.source))
        .help(format!("add a line `{first} => …`: there is one clause for each constructor of the source")))
}
