//! Subsets and contexts: named lists of patterns.

use std::sync::OnceLock;

use rustc_hash::FxHashMap;

use super::{Context, Left, Letters, Mistake, Range, Subset, Syntax, Written, read};
use crate::{Constructor, Expr, Path, Sort, deep};

impl Subset {
    /// With a `syntax`, its lines are read on first use. Without, [`define`](Self::define) gives them.
    pub const fn new(
        name: &'static str,
        sort: Sort,
        letters: Letters,
        lines: &'static [&'static str],
        syntax: Option<&'static Syntax>,
    ) -> Self {
        Self { name, sort, letters, lines, syntax, patterns: OnceLock::new() }
    }

    /// Gives it its patterns. They may use any subset, also one that is defined later.
    pub fn define(&'static self, lines: &[Written]) -> Result<(), Mistake> {
        let mut patterns = Vec::new();
        for line in lines {
            let pattern = Left::new(line, &[])?;
            if pattern.letters().iter().any(|letter| matches!(letter.range, Range::Context(..))) {
                let help = "list the shapes of its members, with its own letters for their parts";
                return Err(Mistake::new(&line.span, "a subset cannot use a context", help));
            }
            if pattern.as_subset().is_some_and(|other| other.includes_whole(self)) {
                let message = format!("this line defines `{}` by itself", self.name);
                return Err(Mistake::new(&line.span, message, "put its letter inside a production"));
            }
            patterns.push(pattern);
        }
        self.patterns.get_or_init(|| patterns);
        Ok(())
    }

    /// Whether a chain of lines that are bare letters leads from this subset to the other.
    fn includes_whole(&self, other: &Self) -> bool {
        let mut included = self.patterns.get().into_iter().flatten().filter_map(Left::as_subset);
        self == other || included.any(|included| included.includes_whole(other))
    }

    /// Its patterns.
    #[inline]
    pub fn patterns(&self) -> &[Left] {
        stated(&self.patterns, self.syntax, self.lines, |line, syntax| {
            Left::new(&read::pattern(line, syntax, Some(self.sort))?, &[])
        })
    }

    /// Whether the expression is a member.
    #[inline]
    pub fn contains(&self, expr: &Expr) -> bool {
        match self.is_shallow() {
            true => self.may_start_with(expr.constructor()),
            false => self.has(expr, false, &mut FxHashMap::default()),
        }
    }

    /// Below a node that several lines fit, one part may be asked about in exponentially many ways. So there
    /// the answers are `known`, by subset and [`Expr::id`].
    fn has(&self, expr: &Expr, may_recur: bool, known: &mut FxHashMap<(*const Self, usize), bool>) -> bool {
        let key = (std::ptr::from_ref(self), expr.id());
        if let Some(&has) = known.get(&key) {
            return has;
        }
        let lines = || self.patterns().iter().filter(|line| line.starts_like(expr));
        let parts_may_recur = may_recur || lines().nth(1).is_some();
        let mut fits = |line: &Left| {
            let Some(found) = line.matches_but_for_subsets(expr) else { return false };
            line.letters().iter().enumerate().all(|(id, letter)| match letter.range {
                Range::Subset(subset) => subset.has(found.letter(id), parts_may_recur, known),
                _ => true,
            })
        };
        let has = deep(|| lines().any(&mut fits));
        if may_recur {
            known.insert(key, has);
        }
        has
    }

    /// Whether a member may have this root.
    pub fn may_start_with(&self, root: &Constructor) -> bool {
        self.patterns().iter().any(|pattern| pattern.may_start_with(root))
    }

    /// Whether membership depends on the root's constructor alone.
    pub fn is_shallow(&self) -> bool {
        self.patterns().iter().all(|left| left.is_one_production)
    }
}

impl Context {
    /// With a `syntax`, its lines are read on first use. Without, [`define`](Self::define) gives them.
    pub const fn new(
        name: &'static str,
        lines: &'static [&'static str],
        syntax: Option<&'static Syntax>,
    ) -> Self {
        Self { name, lines, syntax, frames: OnceLock::new() }
    }

    /// Gives it its frames, which must come before any rule that uses it.
    pub fn define(&self, lines: &[Written]) -> Result<(), Mistake> {
        let frames = lines.iter().map(Left::frame).collect::<Result<_, _>>()?;
        self.frames.get_or_init(|| frames);
        Ok(())
    }

    /// Each frame, with a letter for its hole, and the path of that.
    pub fn frames(&self) -> &[(Left, Path)] {
        stated(&self.frames, self.syntax, self.lines, |line, syntax| {
            Left::frame(&read::pattern(line, syntax, None)?)
        })
    }

    /// The first thing that `look` finds at a place that the frames reach: outermost first, and then
    /// from the left. The root is one.
    pub fn find<'a, T>(
        &self,
        root: &'a Expr,
        mut look: impl FnMut(&'a Expr, &[u8]) -> Option<T>,
    ) -> Option<T> {
        let frames = self.frames();
        // Frames of different depths may reach one place in several ways.
        let may_repeat = frames.iter().any(|(_, hole)| hole.len() > 1);
        let mut seen: rustc_hash::FxHashSet<usize> = Default::default();
        let mut pending: Vec<(&Expr, usize, &[u8])> = vec![(root, 0, &[])];
        let mut path = Path::new();
        while let Some((expr, outer, hole)) = pending.pop() {
            path.truncate(outer);
            path.extend(hole);
            if may_repeat && !seen.insert(expr.id()) {
                continue;
            }
            if let Some(found) = look(expr, &path) {
                return Some(found);
            }
            let mut holes: smallvec::SmallVec<[&[u8]; 4]> =
                frames.iter().filter(|(frame, _)| frame.fits(expr)).map(|(_, hole)| &hole[..]).collect();
            holes.sort_unstable();
            holes.dedup();
            pending
                .extend(holes.into_iter().rev().filter_map(|hole| Some((expr.at(hole)?, path.len(), hole))));
        }
        None
    }
}

/// What the lines of a built-in calculus state, read once.
#[inline]
pub(crate) fn stated<'a, T>(
    cell: &'a OnceLock<Vec<T>>,
    syntax: Option<&'static Syntax>,
    lines: &[&str],
    read: impl Fn(&str, &'static Syntax) -> Result<T, Mistake>,
) -> &'a [T] {
    let (None, Some(syntax)) = (cell.get(), syntax) else { return cell.get().map_or(&[], Vec::as_slice) };
    let read =
        |line: &&str| read(&super::in_ascii(line), syntax).expect("a test reads every built-in pattern");
    cell.get_or_init(|| lines.iter().map(read).collect())
}
