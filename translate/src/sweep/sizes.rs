//! Which sizes the expressions at each place of a closed term can have.
//!
//! A sort may lack some sizes, or all, and that depends on the kinds of variable in scope. From some size
//! on the answers repeat, so a short table serves for terms of any size.

use rustc_hash::FxHashMap;

use super::flat::Scope;
use super::grammar::{Grammar, SortId, Symbol};

/// A sort, under some kinds of variable.
pub(super) type Place = usize;

/// A symbol that may stand at a place, with the places of its children.
pub(super) type Choice = (&'static Symbol, Vec<Place>);

const MAX_PLACES: usize = 1 << 12;
const MAX_TABLE: u32 = 1 << 10;

#[derive(Clone, Debug)]
pub(super) struct Sizes {
    choices: Vec<Vec<Choice>>,
    /// By size, and then by place.
    table: Vec<Vec<bool>>,
    /// With which the table goes on, if that is known.
    period: Option<u32>,
    /// For each place that has a member, the least and the greatest size.
    bounds: Vec<Option<[u32; 2]>>,
}

impl Sizes {
    /// That of a closed term.
    pub(super) const ROOT: Place = 0;

    /// `None` if the kinds of variable make too many places.
    pub(super) fn of(grammar: &'static Grammar) -> Option<Self> {
        let mut sizes =
            Self { choices: choices(grammar)?, table: Vec::new(), period: None, bounds: Vec::new() };
        let heaviest = grammar.symbols.iter().map(|symbol| u32::from(symbol.weight)).max().unwrap_or(0);
        let mut length = (4 * heaviest).next_power_of_two().max(16);
        while sizes.period.is_none() && length <= MAX_TABLE {
            (sizes.table.len() as u32..=length).for_each(|size| sizes.add_row(size));
            // In any greater sum one child is beyond the first quarter, so by induction a period stays.
            let (table, start) = (&sizes.table, length as usize / 4);
            let repeats =
                |period: &usize| table[start..].iter().zip(&table[start + period..]).all(|(a, b)| a == b);
            sizes.period = (1..=start / 2).find(repeats).map(|period| period as u32);
            length *= 2;
        }
        sizes.bounds = (0..sizes.choices.len()).map(|place| sizes.bounds_of(place)).collect();
        Some(sizes)
    }

    fn add_row(&mut self, size: u32) {
        self.table.push(vec![false; self.choices.len()]);
        let mut has_grown = true;
        while std::mem::take(&mut has_grown) {
            for place in (0..self.choices.len()).rev() {
                if !self.has(place, size) && self.choices[place].iter().any(|choice| self.fits(choice, size))
                {
                    (self.table[size as usize][place], has_grown) = (true, true);
                }
            }
        }
    }

    fn bounds_of(&self, place: Place) -> Option<[u32; 2]> {
        let mut sizes = (0..=self.tabulated()).filter(|&size| self.has(place, size));
        let least = sizes.next()?;
        let greatest = sizes.next_back().unwrap_or(least);
        Some([least, if greatest >= self.tabulated() / 4 { u32::MAX } else { greatest }])
    }

    fn tabulated(&self) -> u32 {
        self.table.len() as u32 - 1
    }

    /// The greatest size of which it knows.
    pub(super) fn horizon(&self) -> u32 {
        if self.period.is_some() { u32::MAX } else { self.tabulated() }
    }

    pub(super) fn least(&self, place: Place) -> Option<u32> {
        Some(self.bounds[place]?[0])
    }

    pub(super) fn has(&self, place: Place, size: u32) -> bool {
        let row = match (size.checked_sub(self.tabulated()), self.period) {
            (Some(beyond), Some(period)) => size - beyond.next_multiple_of(period),
            _ => size,
        };
        self.table.get(row as usize).is_some_and(|row| row[place])
    }

    /// How many places there are.
    pub(super) fn places(&self) -> usize {
        self.choices.len()
    }

    pub(super) fn choices(&self, place: Place) -> &[Choice] {
        &self.choices[place]
    }

    /// Whether an expression of this size can start so.
    pub(super) fn fits(&self, (symbol, children): &Choice, size: u32) -> bool {
        size.checked_sub(symbol.weight.into()).is_some_and(|rest| match children[..] {
            [only] => self.has(only, rest),
            [first, second] => self.share([first, second], rest, |_| 0).is_some(),
            _ => rest == 0,
        })
    }

    /// A size for the first of two children that leaves one for the second. `draw` picks below a bound.
    pub(super) fn share(&self, places: [Place; 2], size: u32, draw: impl FnOnce(u32) -> u32) -> Option<u32> {
        // There are no bounds while the table is made.
        let [first, second] = places.map(|place| self.bounds.get(place).copied().unwrap_or(Some([0, size])));
        let ([least, most], [reserved, most_left]) = (first?, second?);
        let (low, high) = (least.max(size.saturating_sub(most_left)), most.min(size.checked_sub(reserved)?));
        let drawn = low + draw(high.checked_sub(low)? + 1);
        // Sizes repeat, so if none near the drawn one will do, only one near an end can.
        let near = |start: u32| (start..=high).take(self.table.len());
        let mut shares = near(drawn).chain(near(low)).chain((low..=high).rev().take(self.table.len()));
        shares.find(|&share| self.has(places[0], share) && self.has(places[1], size - share))
    }
}

/// For each place that the root leads to.
fn choices(grammar: &'static Grammar) -> Option<Vec<Vec<Choice>>> {
    let mut places: Vec<(SortId, Scope)> = vec![(Grammar::MAIN, Scope::empty(grammar))];
    let mut ids = FxHashMap::from_iter([(places[0].clone(), Sizes::ROOT)]);
    let mut choices: Vec<Vec<Choice>> = Vec::new();
    while let Some((sort, scope)) = places.get(choices.len()).cloned() {
        let choice = |symbol: &'static Symbol| {
            let inside = Scope(scope.under(symbol).0.iter().map(|&bound| bound.min(1)).collect());
            let place = |&sort: &SortId| {
                *ids.entry((sort, inside.clone())).or_insert_with_key(|place| {
                    places.push(place.clone());
                    places.len() - 1
                })
            };
            (symbol, symbol.children.iter().map(place).collect())
        };
        choices.push(grammar.of_sort(sort).filter(|symbol| scope.choices(symbol) > 0).map(choice).collect());
        if places.len() > MAX_PLACES {
            return None;
        }
    }
    Some(choices)
}
