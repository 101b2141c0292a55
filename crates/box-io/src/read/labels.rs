use std::borrow::Cow;
use std::collections::HashMap;
use std::sync::Arc;

use encoding_rs::Encoding;

use super::encoding;

/// A column of text that repeats, such as groups or chromosomes.
///
/// The distinct labels are numbered from 0 in the order in which they first appear.
#[derive(Clone, Debug, Default)]
pub struct Labels {
    ids: Vec<usize>,
    names: Vec<Arc<[u8]>>,
    numbering: HashMap<Arc<[u8]>, usize>,
}

impl Labels {
    /// The number of each row's label.
    pub fn ids(&self) -> &[usize] {
        &self.ids
    }

    /// The distinct labels, in the order of their numbers.
    pub fn names(&self) -> impl ExactSizeIterator<Item = Cow<'_, str>> {
        self.names.iter().map(|name| String::from_utf8_lossy(name))
    }

    pub(super) fn push(&mut self, name: &[u8]) {
        // Rows with one label tend to stand together.
        let id = match self.ids.last() {
            Some(&last) if *self.names[last] == *name => last,
            _ => self.number(name),
        };
        self.ids.push(id);
    }

    pub(super) fn append(&mut self, other: &Self) {
        let ours: Vec<usize> = other.names.iter().map(|name| self.number(name)).collect();
        self.ids.extend(other.ids.iter().map(|&theirs| ours[theirs]));
    }

    /// Turns labels in a legacy code page into UTF-8, and returns the code page.
    pub(super) fn decode(&mut self) -> Option<&'static Encoding> {
        let guessed = encoding::guess(self.names.iter().map(|name| &**name))?;
        let mut legacy = std::mem::take(self);
        for name in &mut legacy.names {
            *name = encoding::decode(name, Some(guessed)).as_bytes().into();
        }
        self.append(&legacy);
        Some(guessed)
    }

    fn number(&mut self, name: &[u8]) -> usize {
        self.numbering.get(name).copied().unwrap_or_else(|| {
            let (name, id) = (Arc::<[u8]>::from(name), self.names.len());
            self.numbering.insert(Arc::clone(&name), id);
            self.names.push(name);
            id
        })
    }
}
