//! Sorting that is quick to compile.
//!
//! The standard sorts are instantiated anew for each closure, at a third of a second each, and the
//! workspace has over a hundred. Nearly all its lists are short, and there this one is as fast.

use std::cmp::Ordering;

/// Runs up to this length are sorted by insertion.
const RUN: usize = 16;

/// A stable merge sort, in O(n log n), or O(n) for a list that is in order.
pub trait MergeSort<T: Copy> {
    /// As [`slice::sort_by`].
    fn merge_sort_by(&mut self, compare: impl FnMut(&T, &T) -> Ordering);

    /// As [`slice::sort_by_key`].
    fn merge_sort_by_key<K: Ord>(&mut self, mut key: impl FnMut(&T) -> K) {
        self.merge_sort_by(|a, b| key(a).cmp(&key(b)));
    }

    /// As [`slice::sort`].
    fn merge_sort(&mut self)
    where
        T: Ord,
    {
        self.merge_sort_by(T::cmp);
    }
}

impl<T: Copy> MergeSort<T> for [T] {
    #[inline]
    fn merge_sort_by(&mut self, mut compare: impl FnMut(&T, &T) -> Ordering) {
        if self.len() > 1 {
            sort(self, &mut Vec::new(), &mut |a, b| compare(a, b).is_lt());
        }
    }
}

/// Stable sorts that find the order of the indices, and then move each value once.
pub trait IndexSort<T> {
    /// As [`slice::sort_by`], for values that cannot be copied.
    fn index_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering);

    /// As [`slice::sort_by_cached_key`]. For long lists, and for keys that are dear to find.
    fn sort_by_word(&mut self, key: impl FnMut(&T) -> u64)
    where
        T: Copy;
}

impl<T> IndexSort<T> for [T] {
    fn index_sort_by(&mut self, compare: impl Fn(&T, &T) -> Ordering) {
        for [a, b] in swaps(self.len(), &|a, b| compare(&self[a], &self[b])) {
            self.swap(a, b);
        }
    }

    fn sort_by_word(&mut self, mut key: impl FnMut(&T) -> u64)
    where
        T: Copy,
    {
        let word = |(index, value): (usize, &T)| u128::from(key(value)) << 64 | index as u128;
        let mut words: Vec<_> = self.iter().enumerate().map(word).collect();
        sort_double_words(&mut words);
        let sorted: Vec<_> = words.iter().map(|&word| self[word as u64 as usize]).collect();
        self.copy_from_slice(&sorted);
    }
}

/// The swaps that sort a list: they follow each cycle of the permutation.
fn swaps(len: usize, compare: &dyn Fn(usize, usize) -> Ordering) -> Vec<[usize; 2]> {
    let (mut sources, mut swaps) = (Vec::from_iter(0..len), Vec::new());
    sources.merge_sort_by(|&a, &b| compare(a, b));
    for start in 0..len {
        let mut place = start;
        loop {
            let source = std::mem::replace(&mut sources[place], place);
            if source == start {
                break;
            }
            swaps.push([place, source]);
            place = source;
        }
    }
    swaps
}

fn sort<T: Copy>(values: &mut [T], spare: &mut Vec<T>, is_less: &mut impl FnMut(&T, &T) -> bool) {
    if values.len() <= RUN {
        for start in 1..values.len() {
            let (moving, mut place) = (values[start], start);
            while place > 0 && is_less(&moving, &values[place - 1]) {
                values[place] = values[place - 1];
                place -= 1;
            }
            values[place] = moving;
        }
        return;
    }
    let middle = values.len() / 2;
    sort(&mut values[..middle], spare, is_less);
    sort(&mut values[middle..], spare, is_less);
    if !is_less(&values[middle], &values[middle - 1]) {
        return;
    }
    spare.clear();
    spare.extend_from_slice(&values[..middle]);
    let (mut left, mut right) = (0, middle);
    while left < spare.len() && right < values.len() {
        let overtakes = is_less(&values[right], &spare[left]);
        values[left + right - middle] = *if overtakes { &values[right] } else { &spare[left] };
        (left, right) = (left + usize::from(!overtakes), right + usize::from(overtakes));
    }
    values[left + right - middle..right].copy_from_slice(&spare[left..]);
}

/// The standard sort, compiled once.
#[inline(never)]
pub fn sort_words(words: &mut [u64]) {
    words.sort_unstable();
}

/// The standard sort, compiled once.
#[inline(never)]
fn sort_double_words(words: &mut [u128]) {
    words.sort_unstable();
}

/// A word that is in the order of [`f64::total_cmp`].
#[inline]
pub fn ordered_bits(number: f64) -> u64 {
    let bits = number.to_bits();
    bits ^ ((bits as i64 >> 63) as u64 | 1 << 63)
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::internal::Rng;

    #[test]
    fn all_sorts_agree_with_the_standard_one() {
        let mut rng = Rng::new(1);
        for length in (0..70).chain([500, 1_001]) {
            let entry = |index: usize| (rng.below(40) as f64 - 20.0, index);
            let mut expected: Vec<_> = (0..length).map(entry).collect();
            let [mut merged, mut by_index, mut by_word] = [(); 3].map(|()| expected.clone());
            by_index.index_sort_by(|a, b| a.0.total_cmp(&b.0));
            expected.sort_by(|a, b| a.0.total_cmp(&b.0));
            merged.merge_sort_by(|a, b| a.0.total_cmp(&b.0));
            by_word.sort_by_word(|entry| ordered_bits(entry.0));
            assert_eq!([&merged, &by_index, &by_word], [&expected; 3]);
        }
    }
}
