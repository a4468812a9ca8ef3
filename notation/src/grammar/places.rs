//! Where each node of an expression is written. It is a tree beside the expression, since a
//! definition's nodes are shared among its uses.

use rustc_hash::FxHashMap;

use crate::Span;

#[derive(Clone, Copy, PartialEq, Eq, Hash, Default, Debug)]
pub(crate) struct PlaceId(u32);

const NOWHERE: PlaceId = PlaceId(u32::MAX);

#[derive(Default, Debug)]
pub(crate) struct Places {
    nodes: Vec<(Span, [PlaceId; 2])>,
    /// The children after the second, which few nodes have.
    further: FxHashMap<(PlaceId, u8), PlaceId>,
    annotations: FxHashMap<PlaceId, Span>,
    pub(super) root: PlaceId,
}

impl Places {
    pub(super) fn with_capacity(nodes: usize) -> Self {
        Self { nodes: Vec::with_capacity(nodes), ..Self::default() }
    }

    #[inline]
    pub(super) fn add(&mut self, span: Span, children: impl IntoIterator<Item = PlaceId>) -> PlaceId {
        let mut children = children.into_iter();
        self.nodes.push((span, [(); 2].map(|()| children.next().unwrap_or(NOWHERE))));
        let place = PlaceId(self.nodes.len() as u32 - 1);
        for (child, position) in children.zip(2..=u8::MAX) {
            self.further.insert((place, position), child);
        }
        place
    }

    /// Hangs `part` at a path below `whole`. The nodes on the way have the span of `whole`.
    pub(super) fn graft(&mut self, whole: PlaceId, path: &[u8], part: PlaceId) {
        let Some((&last, above)) = path.split_last() else { return };
        let mut parent: PlaceId = whole;
        for &position in above {
            let child: PlaceId =
                self.child(parent, position).unwrap_or_else(|| self.add(self.span(whole), []));
            self.nodes[parent.0 as usize].1[usize::from(position)] = child;
            parent = child;
        }
        self.nodes[parent.0 as usize].1[usize::from(last)] = part;
    }

    pub(super) fn annotate(&mut self, binder: PlaceId, annotation: Span) {
        self.annotations.insert(binder, annotation);
    }

    pub(super) fn span(&self, place: PlaceId) -> Span {
        self.nodes[place.0 as usize].0
    }

    fn child(&self, place: PlaceId, position: u8) -> Option<PlaceId> {
        let child = self.nodes[place.0 as usize].1.get(usize::from(position));
        child.or_else(|| self.further.get(&(place, position))).copied().filter(|&child| child != NOWHERE)
    }

    pub fn span_of(&self, path: &[u8]) -> Span {
        let (Ok(deepest) | Err(deepest)) =
            path.iter().try_fold(self.root, |place, &position| self.child(place, position).ok_or(place));
        self.span(deepest)
    }

    pub fn annotation_of(&self, path: &[u8]) -> Option<Span> {
        let binder: PlaceId =
            path.iter().try_fold(self.root, |place, &position| self.child(place, position))?;
        self.annotations.get(&binder).copied()
    }
}
