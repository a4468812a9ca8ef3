//! Pages that need no server and no network.

mod lesson;
pub(crate) mod prose;
mod report;

pub use lesson::LessonPage;
pub use report::ReportPage;

use notation::Input;

use crate::excerpt::Excerpt;
use crate::view::Pen;

/// The start of an input as its author wrote it, for a heading.
fn heading(input: &Input, pen: Pen<'_>) -> Excerpt {
    Pen { room: 160, ..pen }.text(input.text())
}
