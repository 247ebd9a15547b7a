//! Text in sections of paragraphs, and its layout for a terminal.

use std::fmt;

const WIDTH: usize = 96;

/// A titled part of an explanation.
pub struct Section {
    /// What the part is about.
    pub title: String,
    /// Its text, without line breaks.
    pub paragraphs: Vec<Paragraph>,
}

/// A paragraph of a [`Section`].
pub struct Paragraph {
    /// Whether it is an item of a list.
    pub is_item: bool,
    /// Its words.
    pub text: String,
}

/// Sections as they are written, one after another.
#[derive(Default)]
pub struct Page(pub Vec<Section>);

impl Page {
    pub fn section(&mut self, title: &str) {
        self.0.push(Section {
            title: title.into(),
            paragraphs: Vec::new(),
        });
    }

    pub fn paragraph(&mut self, text: &str) {
        self.push(false, text);
    }

    pub fn item(&mut self, text: &str) {
        self.push(true, text);
    }

    fn push(&mut self, is_item: bool, text: &str) {
        if let Some(section) = self.0.last_mut() {
            let text = text.into();
            section.paragraphs.push(Paragraph { is_item, text });
        }
    }
}

impl fmt::Display for Page {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for Section { title, paragraphs } in &self.0 {
            writeln!(out, "\n{title}")?;
            paragraphs.iter().try_for_each(|it| it.wrap(out))?;
        }
        Ok(())
    }
}

impl Paragraph {
    fn wrap(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        let lead = if self.is_item { "  - " } else { "  " };
        let (mut line, mut empty) = (lead.to_owned(), true);
        for word in self.text.split(' ') {
            if !empty && line.chars().count() + word.chars().count() >= WIDTH {
                writeln!(out, "{line}")?;
                (line, empty) = (" ".repeat(lead.len()), true);
            }
            line.extend([if empty { "" } else { " " }, word]);
            empty = false;
        }
        writeln!(out, "{line}")
    }
}
