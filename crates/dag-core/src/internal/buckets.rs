//! Many lists in one allocation.

use std::ops::{Index, IndexMut};

/// Values grouped by a dense key, by a stable counting sort.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Buckets<T> {
    starts: Vec<u32>,
    values: Vec<T>,
}

impl<T: Copy + Default> Buckets<T> {
    /// Groups `(key, value)` pairs whose keys are below `count`.
    pub fn new(count: usize, pairs: impl Iterator<Item = (usize, T)> + Clone) -> Self {
        let mut starts = vec![0_u32; count + 2];
        pairs.clone().for_each(|(key, _)| starts[key + 2] += 1);
        for index in 2..starts.len() {
            starts[index] += starts[index - 1];
        }
        let mut values = vec![T::default(); starts[count + 1] as usize];
        pairs.for_each(|(key, value)| {
            values[starts[key + 1] as usize] = value;
            starts[key + 1] += 1;
        });
        starts.pop();
        Self { starts, values }
    }
}

impl<T> Buckets<T> {
    /// No buckets yet, and room for so many buckets and values.
    pub fn with_capacity(buckets: usize, values: usize) -> Self {
        let mut starts = Vec::with_capacity(buckets + 1);
        starts.push(0);
        Self { starts, values: Vec::with_capacity(values) }
    }

    /// Adds a bucket after the last.
    #[inline]
    pub fn push(&mut self, values: impl IntoIterator<Item = T>) {
        self.values.extend(values);
        self.starts.push(self.values.len() as u32);
    }

    /// How many buckets there are.
    pub fn len(&self) -> usize {
        self.starts.len() - 1
    }

    /// Whether there are no buckets.
    pub fn is_empty(&self) -> bool {
        self.len() == 0
    }

    /// How many values come before a bucket, or before the end.
    #[inline]
    pub fn start(&self, key: usize) -> usize {
        self.starts[key] as usize
    }

    /// All values, bucket after bucket.
    pub fn values(&self) -> &[T] {
        &self.values
    }
}

impl<T> Index<usize> for Buckets<T> {
    type Output = [T];
    #[inline]
    fn index(&self, key: usize) -> &[T] {
        &self.values[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}

impl<T> IndexMut<usize> for Buckets<T> {
    #[inline]
    fn index_mut(&mut self, key: usize) -> &mut [T] {
        &mut self.values[self.starts[key] as usize..self.starts[key + 1] as usize]
    }
}
