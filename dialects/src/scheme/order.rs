//! Scheme's definitions may use later ones, and each other. A λ-term binds a name before its uses.

use petgraph::algo::kosaraju_scc;
use petgraph::graph::{DiGraph, NodeIndex};
use petgraph::visit::Dfs;

/// Forms that are bound together: several only if each uses the others.
pub(super) struct Group {
    pub members: Vec<usize>,
    pub is_recursive: bool,
}

/// The forms in the order `wanted`, but for each one coming after those that it uses.
pub(super) fn groups(wanted: &[usize], uses: &[(usize, usize)]) -> Vec<Group> {
    let count: usize = wanted.len();
    let mut graph: DiGraph<(), (), usize> = DiGraph::default();
    let nodes: Vec<NodeIndex<usize>> = (0..count).map(|_| graph.add_node(())).collect();
    graph.extend_with_edges(uses);
    // A component comes after all that it uses.
    let mut components: Vec<Vec<NodeIndex<usize>>> = kosaraju_scc(&graph);
    let mut component_of: Vec<usize> = vec![0; count];
    for (position, component) in components.iter().enumerate() {
        component.iter().for_each(|node| component_of[node.index()] = position);
    }
    let (mut search, mut groups) = (Dfs::empty(&graph), Vec::new());
    for &form in wanted {
        search.move_to(nodes[form]);
        let mut due: Vec<usize> =
            std::iter::from_fn(|| search.next(&graph)).map(|it| component_of[it.index()]).collect();
        due.sort_unstable();
        due.dedup();
        for position in due {
            let mut members: Vec<NodeIndex<usize>> = std::mem::take(&mut components[position]);
            members.sort_unstable();
            let is_recursive: bool = members.len() > 1 || graph.contains_edge(members[0], members[0]);
            groups.push(Group { members: members.into_iter().map(NodeIndex::index).collect(), is_recursive });
        }
    }
    groups
}
