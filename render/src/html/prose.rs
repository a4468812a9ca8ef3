//! Comments as Markdown. Nothing in them runs, or loads anything.

use pulldown_cmark::{CowStr, Event, Options, Parser, Tag, TagEnd};
use serde::Serialize;

/// An entry of the table of contents. Its id is `section-N`, where N counts from 1.
#[derive(Serialize, Debug)]
pub(crate) struct Heading {
    pub level: usize,
    pub text: String,
}

/// The HTML of a comment, whose headings are added to `contents`.
pub(crate) fn html(comment: &str, contents: &mut Vec<Heading>) -> String {
    let text: String = dedented(comment);
    let mut is_in_heading: bool = false;
    // For each link or image that is open, whether it is kept as a link.
    let mut links: Vec<bool> = Vec::new();
    let events = Parser::new_ext(&text, Options::ENABLE_TABLES).filter_map(|event| {
        let event: Event = match event {
            Event::Html(raw) | Event::InlineHtml(raw) => Event::Text(raw),
            Event::Start(Tag::HtmlBlock) => Event::Start(Tag::Paragraph),
            Event::End(TagEnd::HtmlBlock) => Event::End(TagEnd::Paragraph),
            Event::Start(
                Tag::Link { link_type, dest_url, title, id } | Tag::Image { link_type, dest_url, title, id },
            ) => {
                links.push(is_harmless(&dest_url));
                links.last()?.then_some(Event::Start(Tag::Link { link_type, dest_url, title, id }))?
            }
            Event::End(TagEnd::Link | TagEnd::Image) => links.pop()?.then_some(Event::End(TagEnd::Link))?,
            Event::Start(Tag::Heading { level, .. }) => {
                contents.push(Heading { level: level as usize, text: String::new() });
                is_in_heading = true;
                let id = Some(CowStr::from(format!("section-{}", contents.len())));
                Event::Start(Tag::Heading { level, id, classes: Vec::new(), attrs: Vec::new() })
            }
            other => other,
        };
        match &event {
            Event::Text(words) | Event::Code(words) if is_in_heading => contents.last_mut()?.text += words,
            Event::End(TagEnd::Heading(_)) => is_in_heading = false,
            _ => {}
        }
        Some(event)
    });
    let mut html = String::new();
    pulldown_cmark::html::push_html(&mut html, events);
    html
}

/// Whether an address is a web page, a mailbox, or relative to this page.
fn is_harmless(address: &str) -> bool {
    let address: String = address.to_ascii_lowercase();
    !address.contains(':')
        || ["https://", "http://", "mailto:"].iter().any(|scheme| address.starts_with(scheme))
}

/// The later lines of a block comment are indented to stand below its first, which is not meant as code.
fn dedented(comment: &str) -> String {
    let indent = |line: &str| line.len() - line.trim_start_matches(' ').len();
    let later = comment.lines().skip(1).filter(|line| !line.trim().is_empty());
    let margin: usize = later.map(indent).min().filter(|&margin| margin < 4).unwrap_or(0);
    let lines = comment.lines().map(|line| &line[indent(line).min(margin)..]);
    lines.collect::<Vec<&str>>().join("\n")
}

#[test]
fn markup_and_scripts_stay_text() {
    let html = |comment: &str| html(comment, &mut Vec::new());
    assert_eq!(html("<script>\nx</script>"), "<p>&lt;script&gt;\nx&lt;/script&gt;</p>\n");
    assert_eq!(
        html("[a](JavaScript:x) ![b](c.png) *<i>*"),
        "<p>a <a href=\"c.png\">b</a> <em>&lt;i&gt;</em></p>\n"
    );
}
