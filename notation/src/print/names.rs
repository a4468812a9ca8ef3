//! Choosing a spelling for each variable. A binder keeps its name unless that is no name, or would capture.

use std::borrow::Cow;
use std::cell::OnceCell;

use rewrite::{Expr, Label, Name, Namespace, Role, Var};
use rustc_hash::{FxHashMap, FxHashSet};

use super::latex::{latex_name, verbatim};
use super::survey::{Binder, SpellingId, Survey};
use crate::{Notation, Style};

pub(crate) struct Names<'a> {
    notation: &'a Notation,
    style: Style,
    survey: Survey,
    /// For each spelling of the survey.
    written: Vec<Written>,
    next_binder: usize,
    in_scope: Vec<SpellingId>,
    /// For each binder in scope that has a new name: its depth, and the position of its stem in `inventions`.
    renamed: Vec<(u32, u32)>,
    inventions: Vec<Inventions>,
    stems: FxHashMap<(&'static str, Namespace), u32>,
    /// An expression whose names are not to be made up, though the survey may not have met them all.
    whole: Option<(&'a Expr, OnceCell<FxHashSet<Name>>)>,
    latex_taken: FxHashMap<String, Name>,
}

struct Written {
    /// In LaTeX it is empty until it is first needed.
    text: Cow<'static, str>,
    is_variable: bool,
    /// The spelling of the free variable of this name.
    as_free: SpellingId,
    /// The position of its stem in `inventions`, once that is known.
    stem: Option<u32>,
}

/// The new names from one stem.
struct Inventions {
    stem: &'static str,
    spellings: Vec<SpellingId>,
    /// How many of them are in use here. Binders side by side use the same ones.
    in_scope: usize,
    last_number: u64,
}

impl<'a> Names<'a> {
    pub fn new(notation: &'a Notation, style: Style, survey: Survey, whole: Option<&'a Expr>) -> Self {
        let mut names = Self {
            notation,
            style,
            written: Vec::with_capacity(survey.spellings.len()),
            next_binder: 1,
            in_scope: Vec::with_capacity(survey.binders.len().min(1 << 7)),
            survey,
            renamed: Vec::new(),
            inventions: Vec::new(),
            stems: FxHashMap::default(),
            whole: whole.map(|whole| (whole, OnceCell::new())),
            latex_taken: FxHashMap::default(),
        };
        names.describe_new_spellings();
        names.survey.mark_captures(|spelling| names.written[spelling.0 as usize].is_variable);
        for spelling in std::mem::take(&mut names.survey.free) {
            names.typeset(spelling);
            if !names.written[spelling.0 as usize].is_variable {
                names.written[spelling.0 as usize].as_free = names.invent(spelling).0;
            }
        }
        names
    }

    /// The binders that are still to be entered.
    pub(super) fn coming(&self) -> &[Binder] {
        self.survey.binders.get(self.next_binder..).unwrap_or_default()
    }

    /// Starts the scope of the next binder, and gives the spelling of its variable.
    pub fn enter(&mut self) -> SpellingId {
        let Binder { mut spelling, is_used, is_renamed, .. } = self.survey.binders[self.next_binder];
        self.next_binder += 1;
        self.typeset(spelling);
        let is_legal: bool = self.written[spelling.0 as usize].is_variable
            || !is_used && self.survey.spellings[spelling.0 as usize].name.as_str() == "_";
        if is_renamed || !is_legal {
            let (invented, stem) = self.invent(spelling);
            self.renamed.push((self.in_scope.len() as u32, stem));
            spelling = invented;
        }
        self.in_scope.push(spelling);
        spelling
    }

    /// Passes over the binders of a part that is not printed.
    pub fn skip(&mut self, part: &Expr) {
        self.next_binder +=
            part.descendants().filter(|node| matches!(node.constructor().role, Role::Binds(_))).count();
    }

    /// Ends the scopes of all binders but the outermost `depth`.
    #[inline]
    pub fn leave_to(&mut self, depth: u32) {
        if self.in_scope.len() > depth as usize {
            self.in_scope.truncate(depth as usize);
            while let Some((_, stem)) = self.renamed.pop_if(|(own, _)| *own >= depth) {
                self.inventions[stem as usize].in_scope -= 1;
            }
        }
    }

    /// The spelling of a de Bruijn index, or else how far out of the expression it points.
    #[inline]
    pub fn bound(&self, index: u32) -> Result<SpellingId, u32> {
        self.in_scope
            .iter()
            .nth_back(index as usize)
            .copied()
            .ok_or_else(|| index - self.in_scope.len() as u32)
    }

    pub fn free(&self, name: Name, namespace: Namespace) -> Option<SpellingId> {
        self.survey.find(name, namespace).map(|spelling| self.written[spelling.0 as usize].as_free)
    }

    #[inline]
    pub fn text(&self, spelling: SpellingId) -> &str {
        &self.written[spelling.0 as usize].text
    }

    fn describe_new_spellings(&mut self) {
        for position in self.written.len()..self.survey.spellings.len() {
            let (name, namespace) =
                (self.survey.spellings[position].name, self.survey.spellings[position].namespace);
            self.written.push(Written {
                text: if self.style.is_latex() { "" } else { name.as_str() }.into(),
                is_variable: self.notation.is_variable(namespace, name.as_str()) && !self.is_own_word(name),
                as_free: SpellingId(position as u32),
                stem: None,
            });
        }
    }

    #[inline]
    fn typeset(&mut self, spelling: SpellingId) {
        if self.style.is_latex() && self.text(spelling).is_empty() {
            let name: Name = self.survey.spellings[spelling.0 as usize].name;
            self.written[spelling.0 as usize].text = self.in_latex(name).into();
        }
    }

    /// `x1` and `x_1` are set alike, so where both occur `x_1` is set as it is spelled.
    fn in_latex(&mut self, name: Name) -> String {
        let latex: String = latex_name(name.as_str());
        let twin: Option<String> =
            name.as_str().rsplit_once('_').map(|(stem, script)| [stem, script].concat());
        let has_twin: bool =
            twin.is_some_and(|twin| latex_name(&twin) == latex && self.is_taken(Name::new(&twin)));
        if !has_twin && *self.latex_taken.entry(latex.clone()).or_insert(name) == name {
            latex
        } else {
            verbatim(name.as_str())
        }
    }

    fn is_taken(&self, name: Name) -> bool {
        let names_in = |whole: &Expr| {
            let name_of = |label: &Label| match *label {
                Label::Hint(name) | Label::Var(Var::Free(name)) => Some(name),
                _ => None,
            };
            whole.descendants().flat_map(Expr::labels).filter_map(name_of).collect()
        };
        self.survey.has(name)
            || self
                .whole
                .as_ref()
                .is_some_and(|(whole, names)| names.get_or_init(|| names_in(whole)).contains(&name))
    }

    /// A spelling like another, which the expression does not have and no variable in scope has; and the
    /// position of its stem.
    fn invent(&mut self, like: SpellingId) -> (SpellingId, u32) {
        let namespace: Namespace = self.survey.spellings[like.0 as usize].namespace;
        let stem: u32 = self.written[like.0 as usize].stem.unwrap_or_else(|| self.stem(like));
        self.written[like.0 as usize].stem = Some(stem);
        loop {
            let inventions: &mut Inventions = &mut self.inventions[stem as usize];
            if let Some(&spelling) = inventions.spellings.get(inventions.in_scope) {
                inventions.in_scope += 1;
                return (spelling, stem);
            }
            inventions.last_number += 1;
            let name = Name::new(&format!("{}{}", inventions.stem, inventions.last_number));
            let looks_taken: bool =
                self.style.is_latex() && self.latex_taken.contains_key(&latex_name(name.as_str()));
            if !looks_taken && !self.is_own_word(name) && !self.is_taken(name) {
                let spelling: SpellingId = self.survey.spelling(name, namespace);
                self.describe_new_spellings();
                self.typeset(spelling);
                self.inventions[stem as usize].spellings.push(spelling);
            }
        }
    }

    fn is_own_word(&self, name: Name) -> bool {
        let is_own = |text: &str| self.notation.is_own_word(text);
        self.notation.derived.is_some()
            && (is_own(name.as_str()) || self.style.is_latex() && is_own(&latex_name(name.as_str())))
    }

    /// The position in `inventions` of what new names for a variable start with.
    fn stem(&mut self, spelling: SpellingId) -> u32 {
        let own = &self.survey.spellings[spelling.0 as usize];
        let stem: &str =
            own.name.as_str().trim_end_matches(|last: char| last.is_ascii_digit() || last == '\'');
        let first = format!("{stem}1");
        let is_usable =
            stem != "_" && crate::lex::letters::is_name(&first) && !self.is_own_word(Name::new(&first));
        let stem: &str = if is_usable { stem } else { "x" };
        *self.stems.entry((stem, own.namespace)).or_insert_with(|| {
            self.inventions.push(Inventions { stem, spellings: Vec::new(), in_scope: 0, last_number: 0 });
            self.inventions.len() as u32 - 1
        })
    }
}
