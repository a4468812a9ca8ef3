//! The extensional rules, applied to a flat normal form in linear time.
//!
//! In the stack calculus, `eta1` and `eta2` leave a term or stack with no μ in it. In the pure
//! λ-calculus, `eta` leaves a variable with arguments. So neither makes any other kind of redex.

use crate::output::{Node, Output, Shape};
use crate::program::Place;

/// What is known of a node while its ancestors are contracted.
#[derive(Clone, Copy, Default, Debug)]
struct Links {
    last_argument: u32,
    /// The argument before it in its parent.
    previous: u32,
    /// How often its variable is a head.
    uses: u32,
    removed: bool,
    new_position: u32,
}

/// The pass's memory, which is kept between runs.
#[derive(Default, Debug)]
pub(crate) struct Eta {
    links: Vec<Links>,
    /// Contracted terms. The first argument of the next node is the last.
    done: Vec<u32>,
}

impl Eta {
    /// Goes from the last node to the first, so that each finds its parts contracted.
    pub fn contract(&mut self, output: &mut Output, in_stack_calculus: bool) {
        self.links.clear();
        self.links.resize(output.nodes.len(), Links::default());
        self.done.clear();
        for position in (0..output.nodes.len()).rev() {
            let node: Node = output.nodes[position];
            if node.head.is_bound() {
                self.links[node.head.base as usize].uses += 1;
            }
            if node.shape == Shape::Lambda {
                self.eta(output, position);
                continue;
            }
            self.adopt_arguments(position, node.arguments);
            if in_stack_calculus && node.shape == Shape::Call {
                self.eta2_and_eta1(output, position);
            }
        }
        self.close_gaps(&mut output.nodes);
    }

    fn adopt_arguments(&mut self, position: usize, arguments: u32) {
        let first: usize = self.done.len() - arguments as usize;
        for argument in self.done.drain(first..).rev() {
            self.links[argument as usize].previous = self.links[position].last_argument;
            self.links[position].last_argument = argument;
        }
        self.done.push(position as u32);
    }

    /// `λx.t x → t`
    fn eta(&mut self, output: &mut Output, lambda: usize) {
        let top: usize = self.done.len() - 1;
        let is_variable = |last: &Node| last.head == Place::at(lambda as u32) && last.arguments == 0;
        if self.links[lambda].uses == 1 && self.pop_if(output, self.done[top] as usize, is_variable).is_some()
        {
            self.links[lambda].removed = true;
            output.size -= 3;
        } else {
            self.done[top] = lambda as u32;
        }
    }

    /// `car(π) · cdr(π) → π` as often as it applies, and then `μα.M ⋆ α → M`.
    fn eta2_and_eta1(&mut self, output: &mut Output, position: usize) {
        let Node { head, mut tail, .. } = output.nodes[position];
        output.size -= output.nodes[position].stack_size();
        while let Some(car) =
            self.pop_if(output, position, |last| last.shape == Shape::Car && last.head.after(1) == tail)
        {
            output.size -= car.stack_size();
            tail = car.head;
        }
        let node: &mut Node = &mut output.nodes[position];
        let is_expansion: bool =
            node.arguments == 0 && tail == Place::at(position as u32) && head.base != tail.base;
        *node = if is_expansion { Node::car(head) } else { Node { tail, ..*node } };
        output.size += node.stack_size();
    }

    /// Removes the last argument of a node if it passes the test, which only a leaf may do.
    fn pop_if(&mut self, output: &mut Output, parent: usize, test: impl Fn(&Node) -> bool) -> Option<Node> {
        let last: usize = self.links[parent].last_argument as usize;
        if output.nodes[parent].arguments == 0 || !test(&output.nodes[last]) {
            return None;
        }
        output.nodes[parent].arguments -= 1;
        self.links[parent].last_argument = self.links[last].previous;
        self.links[last].removed = true;
        Some(output.nodes[last])
    }

    fn close_gaps(&mut self, nodes: &mut Vec<Node>) {
        let mut kept: usize = 0;
        for position in 0..nodes.len() {
            if self.links[position].removed {
                continue;
            }
            self.links[position].new_position = kept as u32;
            let mut node: Node = nodes[position];
            for place in [&mut node.head, &mut node.tail].into_iter().filter(|place| place.is_bound()) {
                place.base = self.links[place.base as usize].new_position;
            }
            nodes[kept] = node;
            kept += 1;
        }
        nodes.truncate(kept);
    }
}
