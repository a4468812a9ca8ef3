//! A redex with all that cannot matter to its join left out, so that many redexes share one proof.
//!
//! Each mention of a variable that is bound outside the redex becomes a different free variable. So
//! does each *hole*: a subterm that the rule does not look into, and that mentions no variable bound
//! between the redex and itself. The redex and its contractum are instances of the schema and of its
//! contractum, and a join survives instantiation. A schema that does not join refutes nothing.

use rewrite::lambda::{self, VAR};
use rewrite::{Expr, Limits, RuleSet, Sort, System, Var};

use super::patterns::{Pattern, Piece};
use super::scan::{LEVELS, Scan, Variables, only};
use crate::Encoding;
use crate::encoding::{Memory, Template};
use crate::sweep::flat::{self, Link, Node, Variable};

/// Whether a join for a free variable `x` gives one for any term `t` in its place. It does where
/// - `⟦x⟧` is `x` or `car(x)`: no rule looks into that, so the same steps join with `⟦t⟧` for it; or
/// - `⟦x⟧` is the η-expansion of that, and every term's translation starts with the same binder. Then
///   the expansion of `⟦t⟧` reduces to `⟦t⟧`, and confluence does the rest.
pub(super) fn variables_stand_for_terms(encoding: &Encoding, rules: RuleSet) -> bool {
    let is_inert = |expr: &Expr| match expr.children() {
        [stack] => expr.is(&stack_core::syntax::CAR) && stack.var().is_some(),
        _ => expr.is(&VAR),
    };
    let budget = Limits::default().start(0, u64::MAX);
    let Ok(variable) = encoding.apply(&lambda::var(Var::Bound(0)), &mut Memory::default(), &budget) else {
        return false;
    };
    let mut etas = rules.system().rules.iter().filter(|rule| rule.extensional && !rule.expansion);
    let is_expansion: bool = etas.any(|eta| eta.contract(&variable).is_some_and(|inner| is_inert(&inner)));
    let mut terms = encoding.source().system.constructors.iter().filter(|known| known.sort == Sort::TERM);
    let all_start_alike: bool = terms.all(|constructor| {
        let template: Option<&Template> = encoding.clause(constructor).map(|clause| &clause.template);
        matches!(template, Some(Template::Node(root, ..)) if variable.is(root))
    });
    is_inert(&variable) || is_expansion && all_start_alike && rules.is_confluent()
}

/// A rule and a schema, written out in bits. It is no digest: different schemas have different keys.
pub(super) type Key = u128;

pub(super) struct Schema<'a> {
    pub(super) term: &'a [Node],
    pub(super) scan: &'a Scan,
    pub(super) position: usize,
    pub(super) pattern: Pattern,
    pub(super) has_holes: bool,
}

/// A variable that no term binds.
static HOLE: Node = Node { constructor: &VAR, link: Link::Mentions(Variable { kind: 0, level: LEVELS }) };

impl Schema<'_> {
    /// `None` if it does not fit.
    pub(super) fn key(&self, system: &System) -> Option<Key> {
        const DIGIT_BITS: u32 = 4;
        let (mut key, mut overflow): (Key, Key) = (1, 0);
        let mut push = |digit: usize| {
            overflow |= key >> (Key::BITS - DIGIT_BITS) | (digit >> DIGIT_BITS) as Key;
            key = key << DIGIT_BITS | digit as Key;
        };
        push(self.pattern.rule_position);
        self.visit(|node, inner| {
            push(
                system.constructors.iter().position(|known| *known == node.constructor).unwrap_or(usize::MAX),
            );
            if let Link::Mentions(variable) = node.link {
                let earlier: Variables = inner & (only(variable) - 1);
                push(if inner & only(variable) == 0 { 0 } else { 1 + earlier.count_ones() as usize });
            }
        });
        (overflow == 0).then_some(key)
    }

    pub(super) fn to_expr(&self) -> Expr {
        let mut nodes: Vec<Node> = Vec::with_capacity(self.term.len());
        self.visit(|node, _| nodes.push(node));
        flat::to_expr(&nodes)
    }

    /// Gives each node in order, with the variables that the schema has bound so far.
    #[inline]
    fn visit(&self, mut visit: impl FnMut(Node, Variables)) {
        let (mut position, mut inner): (usize, Variables) = (self.position, 0);
        for piece in self.pattern.pieces {
            let is_free_form: bool = matches!(piece, Piece::Any | Piece::Apart);
            let end: usize = if is_free_form { self.scan.part(position).end } else { position + 1 };
            while position < end {
                let (node, part) = (self.term[position], self.scan.part(position));
                if is_free_form
                    && self.has_holes
                    && part.free & inner == 0
                    && node.constructor.sort == Sort::TERM
                {
                    visit(HOLE, 0);
                    position = part.end;
                    continue;
                }
                visit(node, inner);
                if let Link::Binds(variable) = node.link {
                    inner |= only(variable);
                }
                position += 1;
            }
        }
    }
}
