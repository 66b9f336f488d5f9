//! A trie of pieces, in one hash table of edges. It stays fast without optimisation, which the
//! standard maps do not.

/// In place of an id: no piece ends here.
pub(super) const NONE: u32 = u32::MAX;

#[derive(Debug)]
pub(super) struct Trie {
    /// Open addressing: the parent times 256 plus the byte, and the child.
    /// The root is node 0 and no child, so 0 is an empty slot.
    edges: Box<[[u64; 2]]>,
    /// The piece that ends at each node.
    ids: Box<[u32]>,
    nodes: usize,
    /// The pieces, by id.
    pub texts: Vec<Vec<u8>>,
}

impl Trie {
    pub fn new() -> Self {
        Self { edges: vec![[0; 2]; 1024].into(), ids: vec![NONE; 512].into(), nodes: 1, texts: Vec::new() }
    }

    #[inline(always)]
    fn slot(&self, key: u64) -> usize {
        let mask = self.edges.len() - 1;
        let mut slot = ((key as u128 * 0x9e37_79b9_7f4a_7c15) >> 32) as usize & mask;
        while self.edges[slot][0] != key && self.edges[slot][1] != 0 {
            slot = (slot + 1) & mask;
        }
        slot
    }

    /// The node after `node` on `byte`, or 0.
    #[inline(always)]
    pub fn child(&self, node: usize, byte: u8) -> usize {
        self.edges[self.slot((node as u64) << 8 | byte as u64)][1] as usize
    }

    #[inline(always)]
    pub fn id(&self, node: usize) -> u32 {
        self.ids[node]
    }

    /// The id of `text`, which is the next free one if it is new.
    pub fn intern(&mut self, text: &[u8]) -> u32 {
        let (mut node, mut at) = (0, 0);
        while at < text.len() {
            if self.nodes == self.ids.len() {
                self.grow();
            }
            let key = (node as u64) << 8 | text[at] as u64;
            let slot = self.slot(key);
            if self.edges[slot][1] == 0 {
                self.edges[slot] = [key, self.nodes as u64];
                self.nodes += 1;
            }
            (node, at) = (self.edges[slot][1] as usize, at + 1);
        }
        if self.ids[node] == NONE {
            self.ids[node] = self.texts.len() as u32;
            self.texts.push(text.to_vec());
        }
        self.ids[node]
    }

    fn grow(&mut self) {
        let larger = vec![[0; 2]; self.edges.len() * 2].into();
        for edge in std::mem::replace(&mut self.edges, larger).into_iter().filter(|edge| edge[1] != 0) {
            self.edges[self.slot(edge[0])] = edge;
        }
        self.ids = [&self.ids[..], &vec![NONE; self.ids.len()]].concat().into();
    }

    /// Calls `found` with the id and the length of each piece that `text` starts with, shortest first.
    pub fn prefixes(&self, text: &[u8], mut found: impl FnMut(u32, usize)) {
        let (mut node, mut len) = (0, 0);
        while len < text.len() {
            (node, len) = (self.child(node, text[len]), len + 1);
            if node == 0 {
                return;
            } else if self.ids[node] != NONE {
                found(self.ids[node], len);
            }
        }
    }
}
