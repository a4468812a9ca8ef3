//! A cache of short words.

use rewrite::Name;

/// The name of each short word that was met lately, by its bytes. It saves interning the word again.
pub(super) struct RecentWords(Box<[(u64, Option<Name>)]>);

impl RecentWords {
    /// For a text of this many bytes.
    pub fn new(bytes: usize) -> Self {
        Self(vec![(0, None); (bytes / 2).clamp(8, 512).next_power_of_two()].into())
    }

    #[inline]
    pub fn entry(&mut self, key: u64) -> &mut (u64, Option<Name>) {
        const ODD_MIX: u64 = 0x9e37_79b9_7f4a_7c15;
        &mut self.0[(key.wrapping_mul(ODD_MIX) >> 48) as usize & (self.0.len() - 1)]
    }
}
