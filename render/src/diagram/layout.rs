//! A layered layout, after Sugiyama: rank the boxes, order each layer, then straighten the links.
//!
//! Boxes lie in the even layers. A link has a slot of its own in each layer that it crosses, and the
//! first of these holds its label, so that nothing overlaps. Each pass is about linear in the slots.

use petgraph::graph::DiGraph;
use petgraph::visit::DfsPostOrder;

const LABEL_HEIGHT: f64 = 16.0;
const BOX_SPACING: f64 = 24.0;
const LINK_SPACING: f64 = 8.0;
/// An arrow's head needs this much.
const LEAST_GAP: f64 = 12.0;
const SWEEPS: usize = 12;

/// A link between two different boxes.
pub(super) struct Link {
    pub from: usize,
    pub to: usize,
    pub label_width: f64,
}

/// A rectangle, by its centre.
#[derive(Clone, Copy, Default, Debug)]
pub(super) struct Area {
    pub x: f64,
    pub y: f64,
    pub width: f64,
    pub height: f64,
}

pub(super) struct Layout {
    pub width: f64,
    pub height: f64,
    /// The room of each box, which is as high as the highest box of its layer.
    pub boxes: Vec<Area>,
    /// For each link, the slots between its ends, in its direction.
    pub routes: Vec<Vec<Area>>,
}

#[derive(Default)]
struct Slot {
    area: Area,
    /// The slots that it is linked to in the layer above, and in the layer below.
    neighbours: [Vec<usize>; 2],
}

/// The first slots are the boxes'.
struct Grid {
    slots: Vec<Slot>,
    box_count: usize,
    layers: Vec<Vec<usize>>,
    airiness: f64,
}

/// Places boxes of these widths and heights. The spaces between them are `airiness` times the usual ones.
pub(super) fn lay_out(sizes: &[(f64, f64)], links: &[Link], airiness: f64) -> Layout {
    let layer_of: Vec<usize> = ranks(sizes.len(), links).into_iter().map(|rank| 2 * rank).collect();
    let layers = vec![Vec::new(); layer_of.iter().max().map_or(0, |last| last + 1)];
    let mut grid = Grid { slots: Vec::new(), box_count: sizes.len(), layers, airiness };
    for (&layer, &size) in layer_of.iter().zip(sizes) {
        grid.add(layer, size);
    }
    let routes: Vec<Vec<usize>> = links.iter().map(|link| grid.route(link, &layer_of)).collect();
    grid.order();
    let (width, height) = (grid.place_across(), grid.place_down());
    let areas = |slots: Vec<usize>| slots.into_iter().map(|slot| grid.slots[slot].area).collect();
    Layout {
        width,
        height,
        boxes: areas((0..sizes.len()).collect()),
        routes: routes.into_iter().map(areas).collect(),
    }
}

/// Ranks that every link goes down in, but for those that close a cycle.
fn ranks(count: usize, links: &[Link]) -> Vec<usize> {
    let mut graph: DiGraph<(), (), usize> = DiGraph::default();
    let nodes: Vec<_> = (0..count).map(|_| graph.add_node(())).collect();
    graph.extend_with_edges(links.iter().map(|link| (link.from, link.to)));
    let (mut search, mut finished) = (DfsPostOrder::empty(&graph), Vec::new());
    for root in nodes {
        search.move_to(root);
        finished.extend(std::iter::from_fn(|| search.next(&graph)));
    }
    let (mut ranks, mut is_ranked) = (vec![0; count], vec![false; count]);
    for node in finished.into_iter().rev() {
        is_ranked[node.index()] = true;
        for below in graph.neighbors_undirected(node).filter(|other| !is_ranked[other.index()]) {
            ranks[below.index()] = ranks[below.index()].max(ranks[node.index()] + 1);
        }
    }
    ranks
}

impl Grid {
    fn add(&mut self, layer: usize, (width, height): (f64, f64)) -> usize {
        self.layers[layer].push(self.slots.len());
        self.slots.push(Slot { area: Area { width, height, ..Area::default() }, ..Slot::default() });
        self.slots.len() - 1
    }

    fn route(&mut self, link: &Link, layer_of: &[usize]) -> Vec<usize> {
        let (first, last) = (layer_of[link.from], layer_of[link.to]);
        let mut chain: Vec<usize> = vec![link.from];
        for distance in 1..first.abs_diff(last) {
            let size = if distance == 1 && link.label_width > 0.0 {
                (link.label_width, LABEL_HEIGHT)
            } else {
                (0.0, 0.0)
            };
            chain.push(self.add(if first < last { first + distance } else { first - distance }, size));
        }
        chain.push(link.to);
        for pair in chain.windows(2) {
            self.slots[pair[0]].neighbours[usize::from(first < last)].push(pair[1]);
            self.slots[pair[1]].neighbours[usize::from(first > last)].push(pair[0]);
        }
        chain[1..chain.len() - 1].to_vec()
    }

    /// The layers in the order of each sweep, down and up by turns, with the side that it comes from.
    fn sweeps(&self, count: usize) -> impl Iterator<Item = (usize, usize)> + use<> {
        let layers: usize = self.layers.len();
        (0..count).flat_map(move |sweep| {
            (0..layers).map(move |turn| if sweep % 2 == 0 { (turn, 0) } else { (layers - 1 - turn, 1) })
        })
    }

    /// Where the given neighbours are on average, or the slot itself if there is none.
    fn pull<'a>(&self, slot: usize, neighbours: impl IntoIterator<Item = &'a usize>) -> f64 {
        let places = neighbours.into_iter().map(|&other| self.slots[other].area.x);
        let (sum, count) = places.fold((0.0, 0.0), |(sum, count), x| (sum + x, count + 1.0));
        if count > 0.0 { sum / count } else { self.slots[slot].area.x }
    }

    /// Lessens crossings, by sorting each layer by the barycentres of its neighbours.
    fn order(&mut self) {
        for (layer, side) in self.sweeps(SWEEPS + 1) {
            let pulled = self.layers[layer]
                .iter()
                .map(|&slot| (self.pull(slot, &self.slots[slot].neighbours[side]), slot));
            let mut pulled: Vec<(f64, usize)> = pulled.collect();
            pulled.sort_by(|first, second| first.0.total_cmp(&second.0));
            for (position, &(_, slot)) in pulled.iter().enumerate() {
                self.layers[layer][position] = slot;
                self.slots[slot].area.x = position as f64 - pulled.len() as f64 / 2.0;
            }
        }
    }

    /// Sets each `x`, and gives the width.
    fn place_across(&mut self) -> f64 {
        self.slots.iter_mut().for_each(|slot| slot.area.x = 0.0);
        for (layer, _) in self.sweeps(4 * SWEEPS) {
            let wishes = self.layers[layer]
                .iter()
                .map(|&slot| self.pull(slot, self.slots[slot].neighbours.iter().flatten()));
            self.settle(layer, wishes.collect());
        }
        let areas = || self.slots.iter().map(|slot| slot.area);
        let left: f64 = areas().map(|area| area.x - area.width / 2.0).fold(0.0, f64::min);
        let right: f64 = areas().map(|area| area.x + area.width / 2.0).fold(0.0, f64::max);
        self.slots.iter_mut().for_each(|slot| slot.area.x -= left);
        right - left
    }

    /// Puts the slots of a layer as near to their wishes as their order and widths allow: less the
    /// room that its predecessors need, that is an isotonic regression, solved by pooling neighbours.
    fn settle(&mut self, layer: usize, wishes: Vec<f64>) {
        let mut offsets: Vec<f64> = Vec::new();
        let mut pools: Vec<(f64, usize)> = Vec::new();
        let mut edge: f64 = 0.0;
        for (&slot, wish) in self.layers[layer].iter().zip(wishes) {
            let room: f64 = self.slots[slot].area.width
                + self.airiness * if slot < self.box_count { BOX_SPACING } else { LINK_SPACING };
            offsets.push(edge + room / 2.0);
            let (mut sum, mut count) = (wish - edge - room / 2.0, 1);
            while let Some(pool) = pools.pop_if(|pool| pool.0 / pool.1 as f64 > sum / count as f64) {
                (sum, count) = (sum + pool.0, count + pool.1);
            }
            pools.push((sum, count));
            edge += room;
        }
        let shifts =
            pools.into_iter().flat_map(|(sum, count)| std::iter::repeat_n(sum / count as f64, count));
        for ((&slot, offset), shift) in self.layers[layer].iter().zip(offsets).zip(shifts) {
            self.slots[slot].area.x = offset + shift;
        }
    }

    /// Sets each `y`, and gives the height. Links that travel far sideways get more room to bend in.
    fn place_down(&mut self) -> f64 {
        let mut bottom: f64 = 0.0;
        for (number, layer) in self.layers.iter().enumerate() {
            let slots = || layer.iter().map(|&slot| &self.slots[slot]);
            let spans = slots().flat_map(|slot| {
                slot.neighbours[0].iter().map(|&above| (self.slots[above].area.x - slot.area.x).abs())
            });
            let gap: f64 = if number == 0 {
                0.0
            } else {
                (self.airiness * (16.0 + spans.fold(0.0, f64::max) / 7.0)).clamp(LEAST_GAP, 160.0)
            };
            let height: f64 = slots().map(|slot| slot.area.height).fold(0.0, f64::max);
            for &slot in layer {
                let area: &mut Area = &mut self.slots[slot].area;
                (area.y, area.height) = (bottom + gap + height / 2.0, height);
            }
            bottom += gap + height;
        }
        bottom
    }
}

#[test]
fn nothing_overlaps_or_leaves_the_picture() {
    const COUNT: usize = 60;
    let sizes: Vec<(f64, f64)> =
        (0..COUNT).map(|n| ((40 + n * 37 % 200) as f64, (20 + n % 3 * 15) as f64)).collect();
    let ends = (0..COUNT).flat_map(|n| [(n / 3, n), (n, n * 7 % COUNT)]).filter(|(from, to)| from != to);
    let links: Vec<Link> = ends.map(|(from, to)| Link { from, to, label_width: 30.0 }).collect();
    let Layout { width, height, boxes, routes } = lay_out(&sizes, &links, 1.0);
    assert!(routes.iter().all(|route| route[0].width == 30.0));
    let areas: Vec<Area> = [boxes, routes.concat()].concat();
    for (position, a) in areas.iter().enumerate() {
        assert!(a.x - a.width / 2.0 > -0.1 && a.x + a.width / 2.0 < width + 0.1 && a.y < height, "{a:?}");
        for b in &areas[..position] {
            let apart = |distance: f64, extents: f64| distance.abs() > extents / 2.0;
            assert!(
                apart(a.x - b.x, a.width + b.width) || apart(a.y - b.y, a.height + b.height),
                "{a:?} {b:?}"
            );
        }
    }
}
