//! The colours and the tags of the nodes.

use super::parts::{Mark, Node};

impl Node {
    /// The words that stand for its marks, so that colour alone carries nothing.
    pub fn tags(&self) -> String {
        let tags: String = self.marks.iter().map(|mark| mark.tag()).collect::<Vec<&str>>().join(", ");
        self.number.iter().fold(tags, |tags, number| format!("{tags}: {number}"))
    }

    pub fn look(&self) -> Look {
        match self.marks.last() {
            None => Look { class: "plain", fill: "#f6f7f9", stroke: "#9aa3b0" },
            Some(Mark::Start | Mark::Left | Mark::Right) => {
                Look { class: "start", fill: "#e8f0fd", stroke: "#2458b3" }
            }
            Some(Mark::Normal | Mark::Common) => Look { class: "goal", fill: "#e4f5ea", stroke: "#17703c" },
            Some(Mark::Cycle) => Look { class: "cycle", fill: "#f3ebfc", stroke: CYCLE },
            Some(Mark::Frontier) => Look { class: "frontier", fill: "#fff6e0", stroke: "#8f5b00" },
            Some(Mark::Apart) => Look { class: "apart", fill: "#fdebea", stroke: "#b3261e" },
        }
    }
}

/// The colours of a node, and the name by which a style sheet may change them.
#[derive(Clone, Copy, serde::Serialize)]
pub(super) struct Look {
    pub class: &'static str,
    pub fill: &'static str,
    pub stroke: &'static str,
}

pub(super) const CYCLE: &str = "#7436bd";
pub(super) const ARROW: &str = "#596273";

impl Mark {
    fn tag(self) -> &'static str {
        match self {
            Self::Start => "start",
            Self::Left => "left",
            Self::Right => "right",
            Self::Cycle => "on a cycle",
            Self::Normal => "normal form",
            Self::Frontier => "frontier",
            Self::Common => "common reduct",
            Self::Apart => "never joined",
        }
    }
}
