//! A position in an expression that can move and edit in constant time.

use crate::{Expr, Path};

pub(crate) struct Cursor {
    pub(crate) focus: Expr,
    parents: Vec<Expr>,
    path: Path,
}

impl Cursor {
    pub(crate) fn new(root: &Expr) -> Self {
        Self { focus: root.clone(), parents: Vec::new(), path: Path::new() }
    }

    pub(crate) fn path(&self) -> &[u8] {
        &self.path
    }

    pub(crate) fn depth(&self) -> usize {
        self.path.len()
    }

    /// Moves to a child, if there is one at that position.
    pub(crate) fn down(&mut self, position: u8) -> bool {
        let Some(child) = self.focus.children().get(usize::from(position)).cloned() else {
            return false;
        };
        self.parents.push(std::mem::replace(&mut self.focus, child));
        self.path.push(position);
        true
    }

    /// Moves to the parent, and tells which child it came from.
    pub(crate) fn up(&mut self) -> Option<u8> {
        let (parent, position) = (self.parents.pop()?, self.path.pop()?);
        self.focus = parent.with_child(position, self.focus.clone());
        Some(position)
    }

    /// Moves to a path from the root, by the shortest way. False if the path leads nowhere.
    pub(crate) fn go_to(&mut self, path: &[u8]) -> bool {
        let shared: usize = self.path.iter().zip(path).take_while(|(a, b)| a == b).count();
        while self.depth() > shared {
            self.up();
        }
        path[shared..].iter().all(|&position| self.down(position))
    }

    /// The whole expression, with every edit so far.
    pub(crate) fn root(&self) -> Expr {
        let ancestors = self.parents.iter().zip(&self.path).rev();
        ancestors.fold(self.focus.clone(), |child, (parent, &position)| parent.with_child(position, child))
    }
}

impl Expr {
    /// The expression with the part at `path` replaced. The part lies under the binders on the way.
    pub fn replaced(&self, path: &[u8], part: Expr) -> Option<Expr> {
        let mut cursor = Cursor::new(self);
        (cursor.go_to(path) && cursor.focus.sort() == part.sort()).then(|| {
            cursor.focus = part;
            cursor.root()
        })
    }
}
