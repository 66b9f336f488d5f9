//! Many short strings of bytes in little memory: a list of them, and a set.
//!
//! Build scripts and macros run unoptimised, where these are also faster than the standard maps.

use super::{Error, Result};

/// A list of byte strings in one allocation. Each takes its bytes and four more.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub(crate) struct Texts {
    bytes: Vec<u8>,
    ends: Vec<u32>,
}

/// Makes room for `more` items. Growing by a quarter wastes less than the doubling of a `Vec`.
#[inline(always)]
pub(crate) fn reserve<T>(items: &mut Vec<T>, more: usize) {
    if items.capacity() - items.len() < more {
        items.reserve_exact(more.max(items.len() / 4 + 16));
    }
}

impl Texts {
    pub fn collect<T: AsRef<[u8]>>(texts: impl IntoIterator<Item = T>) -> Result<Self> {
        let mut all = Self::default();
        texts.into_iter().try_for_each(|text| all.push(text.as_ref()))?;
        Ok(all)
    }

    pub fn push(&mut self, text: &[u8]) -> Result<()> {
        let Ok(end) = u32::try_from(self.bytes.len() + text.len()) else {
            return Err(Error::input("the texts together are above the limit of 4 GiB"));
        };
        reserve(&mut self.bytes, text.len());
        reserve(&mut self.ends, 1);
        self.bytes.extend_from_slice(text);
        self.ends.push(end);
        Ok(())
    }

    pub fn remove(&mut self, id: usize) {
        let len = self.get(id).len();
        let end = self.ends.remove(id) as usize;
        self.bytes.drain(end - len..end);
        self.ends[id..].iter_mut().for_each(|end| *end -= len as u32);
    }

    #[inline(always)]
    pub fn len(&self) -> usize {
        self.ends.len()
    }

    /// The bytes of all texts together.
    pub fn bytes(&self) -> usize {
        self.bytes.len()
    }

    #[inline(always)]
    pub fn get(&self, id: usize) -> &[u8] {
        let ends = self.ends.as_slice();
        let start = if id == 0 { 0 } else { ends[id - 1] };
        &self.bytes.as_slice()[start as usize..ends[id] as usize]
    }

    /// A text that came in as a `str`.
    pub fn str(&self, id: usize) -> &str {
        std::str::from_utf8(self.get(id)).expect("only whole strings were pushed")
    }

    pub fn iter(&self) -> impl ExactSizeIterator<Item = &[u8]> + Clone {
        (0..self.len()).map(|id| self.get(id))
    }
}

/// Distinct byte strings, numbered in the order in which they came.
#[derive(Clone, Debug)]
pub(crate) struct Interner {
    texts: Texts,
    /// Open addressing, at most half full: an id plus one, or zero.
    slots: Box<[u32]>,
}

impl Default for Interner {
    fn default() -> Self {
        Self { texts: Texts::default(), slots: vec![0; 64].into() }
    }
}

#[inline(always)]
fn hash(text: &[u8]) -> usize {
    let (mut hash, mut at) = (0x243f_6a88_85a3_08d3u64, 0);
    while at < text.len() {
        let product = (hash ^ text[at] as u64) as u128 * 0x9e37_79b9_7f4a_7c15;
        hash = product as u64 ^ (product >> 64) as u64;
        at += 1;
    }
    hash as usize
}

impl Interner {
    /// The slot that holds `text`, or the free one where it belongs.
    #[inline(always)]
    fn slot(&self, text: &[u8]) -> usize {
        let mask = self.slots.len() - 1;
        let mut slot = hash(text) & mask;
        while self.slots[slot] != 0 && self.texts.get(self.slots[slot] as usize - 1) != text {
            slot = (slot + 1) & mask;
        }
        slot
    }

    pub fn find(&self, text: &[u8]) -> Option<usize> {
        (self.slots[self.slot(text)] as usize).checked_sub(1)
    }

    /// The id of `text`. A new text gets the next free one.
    pub fn intern(&mut self, text: &[u8]) -> Result<usize> {
        let slot = self.slot(text);
        if self.slots[slot] != 0 {
            return Ok(self.slots[slot] as usize - 1);
        }
        self.texts.push(text)?;
        self.slots[slot] = self.texts.len() as u32;
        if self.texts.len() * 2 > self.slots.len() {
            self.grow();
        }
        Ok(self.texts.len() - 1)
    }

    fn grow(&mut self) {
        // The old slots go first, so that the two never take memory together.
        let mask = std::mem::take(&mut self.slots).len() * 2 - 1;
        self.slots = vec![0; mask + 1].into();
        for id in 0..self.texts.len() {
            let mut slot = hash(self.texts.get(id)) & mask;
            while self.slots[slot] != 0 {
                slot = (slot + 1) & mask;
            }
            self.slots[slot] = id as u32 + 1;
        }
    }

    pub fn texts(&self) -> &Texts {
        &self.texts
    }

    pub fn into_texts(self) -> Texts {
        self.texts
    }
}
