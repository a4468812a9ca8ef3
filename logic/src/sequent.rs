//! Derivations, written out node by node.

use notation::{Notation, Style};
use rewrite::{Budget, Expr, Label, Limit, Name, Namespace, Role, Var, deep};
use rustc_hash::FxHashSet;

use crate::print::Signs;
use crate::{Declaration, Derivation, Inference, Judgement, Typing};

/// One node of a derivation, written out in full.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Sequent {
    /// The name of the rule that concludes it.
    pub rule: &'static str,
    /// The variable that the rule discharges.
    pub discharged: Option<Name>,
    /// The subexpression and its type, with the binders above it in the context.
    pub judgement: Judgement,
    /// The number of nodes between it and the conclusion.
    pub depth: usize,
}

impl Sequent {
    /// The rule's name, and the variable that it discharges, as in `→i, x`.
    pub fn label(&self, style: Style) -> String {
        let variable = self.discharged.map(|name| format!(", {}", (Signs::of(style).name)(name)));
        self.rule_name(style) + &variable.unwrap_or_default()
    }

    /// The rule's name in a style.
    pub fn rule_name(&self, style: Style) -> String {
        const SIGNS: [[&str; 3]; 4] =
            [["→", "->", r"{\to}"], ["⊥", "bot-", r"{\bot}"], ["¬", "~", r"{\neg}"], ["μ", "mu", r"\mu"]];
        if style.is_latex() && self.rule.is_ascii() {
            return format!(r"\mathsf{{{}}}", self.rule);
        }
        let respell = |name: String, [unicode, ascii, latex]: [&str; 3]| {
            name.replace(unicode, style.choose(unicode, ascii, latex))
        };
        SIGNS.into_iter().fold(self.rule.to_owned(), respell)
    }
}

impl Typing {
    /// The nodes of a derivation, parents first and left to right. Each repeats its context and its
    /// subexpression, and the budget bounds the nodes in all of them together.
    pub fn sequents(
        &self,
        derivation: &Derivation,
        notation: &Notation,
        budget: &Budget,
    ) -> Result<Vec<Sequent>, Limit> {
        let Derivation { conclusion, inferences } = derivation;
        budget.admit(written_size(&conclusion.expr))?;
        let taken = conclusion.context.iter().map(|declared| (declared.namespace, declared.name));
        let expr: Expr = unshadowed(&conclusion.expr, notation, &mut taken.collect());
        let mut context: Vec<Declaration> = conclusion.context.clone();
        let mut pending: Vec<(Expr, usize, usize)> = vec![(expr, 0, context.len())];
        let (mut sequents, mut size): (Vec<Sequent>, u64) = (Vec::new(), 0);
        for Inference { rule, formula, discharged } in inferences {
            let Some((expr, depth, in_scope)) = pending.pop() else { break };
            context.truncate(in_scope);
            let (formula, stance) = (formula.clone(), self.stance(expr.sort()));
            let judgement = Judgement { expr: expr.clone(), formula, context: context.clone(), stance };
            size += expr.size() + judgement.size_of_types();
            budget.admit(size).and_then(|()| budget.poll())?;
            sequents.push(Sequent { rule, discharged: expr.hint(), judgement, depth });
            if let (Some((namespace, name)), Some(formula)) = (binding(&expr), discharged) {
                context.push(Declaration::new(namespace, name, formula.clone()));
            }
            for child in expr.children().iter().rev() {
                let opened: Expr = expr.hint().map_or(child.clone(), |name| child.renamed(Var::Free(name)));
                pending.push((opened, depth + 1, context.len()));
            }
        }
        Ok(sequents)
    }
}

/// The nodes in all the subexpressions together.
fn written_size(expr: &Expr) -> u64 {
    expr.descendants().map(Expr::size).sum()
}

fn binding(expr: &Expr) -> Option<(Namespace, Name)> {
    let Role::Binds(namespace) = expr.constructor().role else { return None };
    Some((namespace, expr.hint()?))
}

/// Renames the binders that hide another variable, since a context names each variable once.
fn unshadowed(expr: &Expr, notation: &Notation, taken: &mut FxHashSet<(Namespace, Name)>) -> Expr {
    let bound: Option<(Namespace, Name)> = binding(expr).map(|(namespace, hint)| {
        let mut name: Name = hint;
        let stem: &str = hint.as_str().trim_end_matches(|last: char| last.is_ascii_digit() || last == '\'');
        for number in 1.. {
            if name.as_str() != "_"
                && !notation.is_reserved(name.as_str(), None)
                && taken.insert((namespace, name))
            {
                break;
            }
            name = Name::new(&format!("{}{number}", if stem == "_" { "x" } else { stem }));
        }
        (namespace, name)
    });
    let children: Vec<Expr> =
        expr.children().iter().map(|child| deep(|| unshadowed(child, notation, taken))).collect();
    let Some((namespace, name)) = bound else { return expr.with_children(children) };
    taken.remove(&(namespace, name));
    Expr::new(expr.constructor(), Label::Hint(name), children)
}
