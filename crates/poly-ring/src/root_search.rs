use gf_field::{Field, LinearMap};

/// Chien's search: the roots of a polynomial among start·ratio^i for i below `count`, a block at a time.
#[derive(Clone, Debug)]
pub struct RootSearch {
    field: Field,
    /// Evaluates at the points of the first block.
    map: LinearMap,
    block: usize,
    /// The ratio of a block's points to those of the block before.
    advance: u64,
    count: usize,
}

impl RootSearch {
    /// Prepares for polynomials up to `degree`.
    pub fn new(field: &Field, degree: usize, start: u64, ratio: u64, count: usize) -> Self {
        let block = ((1 << 20) / (degree + 1)).clamp(1, BLOCK).min(count);
        let points: alloc::vec::Vec<_> =
            field.powers(ratio).take(block).map(|x| field.mul(x, start)).collect();
        let map = LinearMap::evaluation(field, field.group_order(), degree + 1, &points);
        Self { field: field.clone(), map, block, advance: field.pow(ratio, block as u64), count }
    }

    /// Reports the i of each root. The coefficients, from the highest down, are used up.
    #[inline]
    pub fn find(&self, descending: &mut [u64], root: impl FnMut(usize)) {
        if self.field.size() <= 1 << 16 {
            self.search::<u16>(descending, root)
        } else {
            self.search::<u64>(descending, root)
        }
    }

    fn search<S: gf_field::Symbol>(&self, descending: &mut [u64], mut root: impl FnMut(usize)) {
        let (mut values, mut left) = ([S::truncate(1); BLOCK], descending.len() - 1);
        for start in (0..self.count).step_by(self.block) {
            self.map.apply(descending, &mut values);
            for (group, at) in values.as_chunks::<16>().0.iter().zip((start..self.count).step_by(16)) {
                let mut zeros =
                    (0..16).fold(0u16, |zeros, i| zeros | u16::from(group[i] == S::default()) << i);
                while zeros != 0 && at + (zeros.trailing_zeros() as usize) < self.count {
                    root(at + zeros.trailing_zeros() as usize);
                    (zeros, left) = (zeros & (zeros - 1), left.saturating_sub(1));
                }
            }
            if left == 0 || start + self.block >= self.count {
                break;
            }
            descending
                .iter_mut()
                .rev()
                .zip(self.field.powers(self.advance))
                .for_each(|(c, power)| *c = self.field.mul(*c, power));
        }
    }
}

const BLOCK: usize = 192;
