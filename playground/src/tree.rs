//! A walk, replayed: the expression at each of its places.

use rewrite::{Budget, Expr, Graph, Limits, Rule, RuleSet, Step, System};

use crate::program::MAX_NODES;
use crate::state::{Move, Walk};

/// The graph holds a walk of up to so many moves, and of a longer one the last steps to the place in hand.
const DRAWN_MOVES: usize = 40;
const LAST_STEPS: usize = 10;
/// It also holds up to so many reducts that have not been visited.
const UNVISITED: usize = 16;
const DRAWN_NODES: u64 = 3_000;

pub struct Tree {
    /// Each but the first has the place and the step that it was reached by.
    places: Vec<(Expr, Option<(usize, Step)>)>,
    at: usize,
}

/// What is drawn of a tree.
pub struct Picture {
    pub graph: Graph,
    /// How many steps lie before its first node.
    pub hidden: usize,
}

impl Tree {
    /// A link may hold anything, so the walk ends before its first move that is no step of the calculus.
    pub fn replay(start: &Expr, system: &System, walk: &Walk) -> Self {
        let mut tree = Self { places: vec![(start.clone(), None)], at: 0 };
        let of_programs: &[&Rule] = system.evaluation().map_or(&[], |evaluation| evaluation.rules());
        for Move { from, rule, path } in &walk.moves {
            let rule =
                system.rule(rule).or_else(|| of_programs.iter().copied().find(|known| known.name == rule));
            let step = rule
                .filter(|rule| path.is_empty() || !rule.is_program())
                .map(|rule| Step::new(rule, path.clone()));
            if step.and_then(|step| tree.add(*from, step)).is_none() {
                break;
            }
        }
        tree.at = walk.at.min(tree.places.len() - 1);
        tree
    }

    pub fn walk(&self) -> Walk {
        let arrivals = self.places.iter().flat_map(|(_, arrival)| arrival);
        let moves = arrivals.map(|(from, step)| Move {
            from: *from,
            rule: step.rule.name.into(),
            path: step.path.clone(),
        });
        Walk { moves: moves.collect(), at: self.at }
    }

    pub fn start(&self) -> &Expr {
        &self.places[0].0
    }

    pub fn current(&self) -> &Expr {
        &self.places[self.at].0
    }

    /// The steps from the start to the place in hand, each with the expression before it.
    pub fn trail(&self) -> Vec<(Expr, Step)> {
        let mut trail: Vec<(Expr, Step)> = self.ancestry().filter_map(|place| self.arrival(place)).collect();
        trail.reverse();
        trail
    }

    /// Those steps alone.
    pub fn steps(&self) -> Vec<Step> {
        self.trail().into_iter().map(|(_, step)| step).collect()
    }

    /// Takes a step, and tells whether its result is small enough for that.
    pub fn take(&mut self, step: Step) -> bool {
        let arrival: Option<(usize, Step)> = Some((self.at, step.clone()));
        let known: Option<usize> =
            (self.at..self.places.len()).find(|&place| self.places[place].1 == arrival);
        known.or_else(|| self.add(self.at, step)).map(|place| self.at = place).is_some()
    }

    /// Goes back to where only so many steps of the trail had been taken.
    pub fn go_back_to(&mut self, steps: usize) {
        let ancestry: Vec<usize> = self.ancestry().collect();
        self.at = ancestry.into_iter().nth_back(steps).unwrap_or(self.at);
    }

    pub fn undo(&mut self) {
        self.at = self.places[self.at].1.as_ref().map_or(0, |(from, _)| *from);
    }

    /// Undoes the last step, and forgets it if no other has been taken since.
    pub fn take_back(&mut self) {
        let place: usize = self.at;
        self.undo();
        if place > 0 && place + 1 == self.places.len() {
            self.places.pop();
        }
    }

    /// How deeply the expression in hand is nested.
    pub fn depth(&self) -> usize {
        let levels = std::iter::successors(Some(vec![self.current()]), |level: &Vec<&Expr>| {
            let below: Vec<&Expr> = level.iter().copied().flat_map(Expr::children).collect();
            (!below.is_empty()).then_some(below)
        });
        levels.count()
    }

    /// Goes to a node of its graph: by a step from the place in hand if there is one, and else the way it was met.
    pub fn visit(&mut self, graph: &Graph, node: usize) {
        let Some(wanted) = graph.node(node).filter(|wanted| *wanted != self.current()) else { return };
        let here: Option<usize> = graph.position(self.current());
        let arrivals = || graph.edges().filter(|(_, to, _)| *to == node);
        let place_of = |expr: &Expr| {
            self.ancestry().chain(0..self.places.len()).find(|&place| self.places[place].0 == *expr)
        };
        let (place, step): (Option<usize>, Option<&Step>) =
            match (arrivals().find(|(from, ..)| Some(*from) == here), place_of(wanted), arrivals().next()) {
                (Some((.., step)), ..) => (Some(self.at), Some(step)),
                (None, None, Some((from, _, step))) => (graph.node(from).and_then(place_of), Some(step)),
                (None, known, _) => (known, None),
            };
        if let Some(place) = place {
            self.at = place;
            step.map(|step| self.take(step.clone()));
        }
    }

    /// There is none if the expressions are too large to draw.
    pub fn picture(&self, rules: RuleSet) -> Option<Picture> {
        let (taken, hidden): (Vec<(Expr, Step)>, usize) = if self.places.len() <= DRAWN_MOVES + 1 {
            ((0..self.places.len()).filter_map(|place| self.arrival(place)).collect(), 0)
        } else {
            let mut trail: Vec<(Expr, Step)> = self.trail();
            let hidden: usize = trail.len().saturating_sub(LAST_STEPS);
            (trail.split_off(hidden), hidden)
        };
        let mut drawn = taken.iter().map(|(before, _)| before).chain([self.current()]).peekable();
        let first: &Expr = drawn.peek()?;
        let mut budget: Budget = Limits::default().start(400, DRAWN_NODES);
        drawn
            .all(|expr| expr.size() <= DRAWN_NODES)
            .then(|| Picture { graph: Graph::around(first, rules, &taken, UNVISITED, &mut budget), hidden })
    }

    /// The place in hand, the one before it, and so on.
    fn ancestry(&self) -> impl Iterator<Item = usize> {
        std::iter::successors(Some(self.at), |&place| Some(self.places[place].1.as_ref()?.0))
    }

    fn arrival(&self, place: usize) -> Option<(Expr, Step)> {
        self.places[place].1.as_ref().map(|(from, step)| (self.places[*from].0.clone(), step.clone()))
    }

    fn add(&mut self, from: usize, step: Step) -> Option<usize> {
        let (before, _) = self.places.get(from)?;
        let budget: Budget = Limits::default().start(0, MAX_NODES);
        let contractum: Expr = step.rule.contract_within(before.at(&step.path)?, &budget).ok()??;
        let after: Expr =
            before.replaced(&step.path, contractum).filter(|after| after.size() <= MAX_NODES)?;
        self.places.push((after, Some((from, step))));
        Some(self.places.len() - 1)
    }
}
