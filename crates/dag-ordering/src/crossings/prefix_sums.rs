//! Prefix sums under updates, in O(log n).
//!
//! Unlike a Fenwick tree's, the loops of this wide tree always have one length, so no branch is
//! mispredicted, and an update is a few vector additions.

const WIDTH: usize = 8;

/// For each place in a group, all bits set in the places after it.
const AFTER: [[i32; WIDTH]; WIDTH] = {
    let (mut masks, mut entry) = ([[0; WIDTH]; WIDTH], 0);
    while entry < WIDTH * WIDTH {
        masks[entry / WIDTH][entry % WIDTH] = -((entry % WIDTH > entry / WIDTH) as i32);
        entry += 1;
    }
    masks
};

#[derive(Default)]
pub(super) struct PrefixSums {
    /// Each entry is the sum of those before it in its group, and stands for a group of the level below.
    groups: Vec<[i32; WIDTH]>,
    /// The first group of each level, from the lowest.
    levels: Vec<usize>,
}

impl PrefixSums {
    pub(super) fn new(len: usize) -> Self {
        let mut sums = Self::default();
        sums.reset(len);
        sums
    }

    /// Makes it so many zeros.
    pub(super) fn reset(&mut self, len: usize) {
        self.levels.clear();
        let (mut last, mut count) = (len, 0);
        while last > 0 {
            self.levels.push(count);
            last /= WIDTH;
            count += last + 1;
        }
        self.groups.clear();
        self.groups.resize(count, [0; WIDTH]);
    }

    #[inline]
    pub(super) fn add(&mut self, index: u32, amount: i32) {
        let mut index = index as usize;
        for first in &self.levels {
            let (group, masks) = (&mut self.groups[first + index / WIDTH], &AFTER[index % WIDTH]);
            *group = std::array::from_fn(|place| group[place] + (amount & masks[place]));
            index /= WIDTH;
        }
    }

    /// The sum of all before `end`.
    #[inline]
    pub(super) fn before(&self, end: u32) -> i32 {
        let (mut end, mut sum) = (end as usize, 0);
        for first in &self.levels {
            sum += self.groups[first + end / WIDTH][end % WIDTH];
            end /= WIDTH;
        }
        sum
    }
}

#[cfg(test)]
mod tests {
    use dag_core::internal::Rng;

    use super::*;

    #[test]
    fn agrees_with_adding_up() {
        let (mut rng, mut sums) = (Rng::new(1), PrefixSums::default());
        for len in [1, 7, 8, 9, 64, 600] {
            let mut plain = vec![0; len];
            sums.reset(len);
            for _ in 0..500 {
                let (index, amount) = (rng.below(len), rng.below(9) as i32 - 4);
                plain[index] += amount;
                sums.add(index as u32, amount);
                let end = rng.below(len + 1);
                assert_eq!(sums.before(end as u32), plain[..end].iter().sum::<i32>());
            }
        }
    }
}
