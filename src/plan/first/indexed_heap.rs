//! An indexed 4-ary heap: a priority queue with decrease-key, for the open set of an A* search.

/// Each node of the heap has this many children.
const CHILDREN: usize = 4;
const ABSENT: u32 = u32::MAX;

/// A *place* is the number of a cell or a pixel. Each stands in the heap only once, which pays as
/// any-angle searches improve on a place many times over.
/// Of places with equal estimates, the one with the lower number is first.
#[derive(Default)]
pub struct IndexedHeap {
    /// An estimate's bits, and below them the place. Non-negative floats are ordered as their bits.
    heap: Vec<u128>,
    /// Where in the heap each place is.
    indices: Vec<u32>,
}

impl IndexedHeap {
    /// Adds a place, or changes its estimate.
    #[inline]
    pub fn set(&mut self, place: u32, estimate: f64) {
        if place as usize >= self.indices.len() {
            self.indices.resize(2 * place as usize + 1, ABSENT);
        }
        let entry = u128::from(estimate.to_bits()) << 64 | u128::from(place);
        match self.indices[place as usize] {
            ABSENT => {
                self.heap.push(entry);
                self.rise(self.heap.len() - 1, entry);
            }
            index if entry < self.heap[index as usize] => self.rise(index as usize, entry),
            index => self.sink(index as usize, entry),
        }
    }

    pub fn pop(&mut self) -> Option<u32> {
        let first = *self.heap.first()? as u32;
        let last = self.heap.pop()?;
        if !self.heap.is_empty() {
            self.sink(0, last);
        }
        self.indices[first as usize] = ABSENT;
        Some(first)
    }

    #[inline]
    fn put(&mut self, index: usize, entry: u128) {
        self.heap[index] = entry;
        self.indices[entry as u32 as usize] = index as u32;
    }

    #[inline]
    fn rise(&mut self, mut index: usize, entry: u128) {
        while let Some(parent) = index.checked_sub(1).map(|index| index / CHILDREN)
            && entry < self.heap[parent]
        {
            self.put(index, self.heap[parent]);
            index = parent;
        }
        self.put(index, entry);
    }

    fn sink(&mut self, mut index: usize, entry: u128) {
        while let Some(child) = self.least_child(index)
            && self.heap[child] < entry
        {
            self.put(index, self.heap[child]);
            index = child;
        }
        self.put(index, entry);
    }

    #[inline]
    fn least_child(&self, index: usize) -> Option<usize> {
        let first = index * CHILDREN + 1;
        let children = self.heap.get(first..)?;
        let Some(all) = children.first_chunk::<CHILDREN>() else {
            return (first..self.heap.len()).min_by_key(|&child| self.heap[child]);
        };
        // With no branch, as which one is least cannot be predicted.
        let [a, b] = [usize::from(all[1] < all[0]), 2 + usize::from(all[3] < all[2])];
        Some(first + std::hint::select_unpredictable(all[b] < all[a], b, a))
    }
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeMap;

    use super::*;
    use crate::random::Random;

    #[test]
    fn places_come_out_by_their_last_estimates() {
        let mut random = Random::new(1, 0);
        let mut heap = IndexedHeap::default();
        let mut plain = BTreeMap::new();
        for _ in 0..5000 {
            if random.below(3) > 0 {
                let (place, estimate) = (random.below(300) as u32, random.below(50));
                heap.set(place, estimate as f64);
                plain.insert(place, estimate);
            } else {
                let first = plain.iter().map(|(&place, &estimate)| (estimate, place)).min();
                assert_eq!(heap.pop(), first.map(|(_, place)| place));
                plain.retain(|&place, _| first.is_none_or(|(_, first)| place != first));
            }
        }
    }
}
