//! What a result stands for, and the names of translated definitions.

use notation::Style;
use rewrite::{Expr, Join, Limits, Stop, Strategy};
use translate::recognise::Recogniser;
use translate::reduce::{Reduced, Reducer};
use translate::{Calculus, Translation};

use super::Folds;

/// A result is named if it has at most so many nodes, and so many steps reach its normal form.
const NODES: u64 = 20_000;
const STEPS: u64 = 20_000;

impl Folds {
    /// The same, which can also tell the [`meaning`](Self::meaning) of the results of a calculus.
    #[doc(hidden)]
    pub fn recognising(self, recogniser: Recogniser) -> Self {
        Self { recogniser: Some(recogniser), ..self }
    }

    /// The number and the definitions that have the same normal form, if that is soon reached, as in `1, I`.
    /// A normal form that is shown by a name has none, since that says it all, unless it was defined as a numeral.
    pub fn meaning(&self, calculus: &'static Calculus, expr: &Expr) -> Option<String> {
        let recogniser: &Recogniser = self.recogniser.as_ref()?;
        let normal_form: Option<Expr> = normal_form(calculus, expr);
        if normal_form.as_ref() == Some(expr) && self.name_of(expr).is_some() {
            return self
                .numerals
                .get(&expr.id())
                .filter(|&numeral| Some(&numeral[..]) != self.name_of(expr))
                .cloned();
        }
        let mut names: Vec<String> = normal_form.iter().flat_map(|result| recogniser.names(result)).collect();
        names.retain(|name| Some(&name[..]) != self.name_of(expr) && Some(&name[..]) != self.unnamed);
        let number = || Some(recogniser.number_by_beta(calculus, expr)?.to_string());
        (!names.is_empty()).then(|| names.join(", ")).or_else(number)
    }

    /// The number that a normal form stands for, unless it is shown as that.
    pub(crate) fn number(&self, normal_form: &Expr) -> Option<String> {
        let recogniser: &Recogniser =
            self.recogniser.as_ref().filter(|_| self.name_of(normal_form).is_none())?;
        recogniser.number(normal_form).map(|number| number.to_string())
    }

    /// For a join of the translations of `source` and of a reduct: `⟦plus⟧` for each `plus` in sight, until a
    /// step of the join needs its body.
    #[doc(hidden)]
    pub fn for_join(&self, source: &Expr, translation: &Translation, join: &Join, style: Style) -> Self {
        let shapes: Self = self.translated(&[source], translation, style);
        let parts = [&join.left, &join.right].into_iter().flat_map(|start| shapes.parts(start));
        let by_identity = parts.map(|(part, name)| (part.id(), (part.clone(), name.to_owned()))).collect();
        Self { by_identity, ..Self::default() }
    }

    /// For the translations of some expressions, literal or simplified: `⟦plus⟧` for each `plus` in sight.
    pub(crate) fn translated(&self, exprs: &[&Expr], translation: &Translation, style: Style) -> Self {
        const MAX_NAMES: usize = 24;
        let limits: Limits = Limits::default().with_max_steps(STEPS).with_max_nodes(NODES);
        let mut parts: Vec<(&Expr, &str)> = Vec::new();
        for (part, name) in exprs.iter().flat_map(|expr| self.parts(expr)) {
            let is_new: bool = parts.iter().all(|(_, known)| *known != name);
            parts.extend((is_new && part.size() > 1 && parts.len() < MAX_NAMES).then_some((part, name)));
        }
        let mut folds = Self::default();
        for (part, name) in parts {
            let Ok(literal) = translation.apply(part, &limits).map(|translated| translated.expr) else {
                continue;
            };
            let [open, close] = [style.choose("⟦", "[[", "[["), style.choose("⟧", "]]", "]]")];
            let name: String =
                if literal == *part { name.to_owned() } else { format!("{open}{name}{close}") };
            for shape in translation.simplify(&literal, false, &limits).into_iter().chain([literal]) {
                folds.by_shape.entry(shape).or_insert_with(|| name.clone());
            }
        }
        folds
    }
}

fn normal_form(calculus: &'static Calculus, expr: &Expr) -> Option<Expr> {
    let limits: Limits =
        Limits::default().with_max_steps(STEPS.min(100 * NODES / expr.size())).with_max_nodes(NODES);
    let reducer = Reducer::new(calculus, calculus.system.reductions(false), Strategy::Normal, limits);
    let Reduced { result, stop, .. } = (expr.size() <= NODES).then(|| reducer.reduce(expr))?;
    (stop == Stop::Normal).then_some(result)
}
