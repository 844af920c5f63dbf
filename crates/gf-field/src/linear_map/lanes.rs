//! Odd characteristic below 2^16 elements: integer multiply-add on the base-p digits, reduced as seldom as possible.

use super::{TILE, emit, tile_rows, tiles};
use crate::integers::Divisor;
use crate::simd::Aligned;
use crate::{Field, Symbol, vectorize};
use smallvec::SmallVec;

/// Each tile of columns becomes one for each digit, the highest first, and each row one for each digit of an input.
#[derive(Clone, Debug)]
pub struct Lanes {
    table: Aligned,
    rows: usize,
    /// Digits of an input.
    digits: usize,
    /// Rows that a 32-bit lane can sum.
    run: usize,
    divisor: Divisor,
}

impl Lanes {
    pub fn new(
        field: &Field,
        max_input: u64,
        rows: usize,
        columns: usize,
        entry: impl Fn(usize, usize) -> u64,
    ) -> Self {
        let (p, m) = (field.characteristic(), field.degree() as usize);
        let digits = if max_input < p { 1 } else { m };
        let digit = |i: usize, j: usize| {
            let (column, place) = (j / (m * TILE) * TILE + j % TILE, m - 1 - j / TILE % m);
            let value = || field.mul(entry(i / digits, column), p.pow((i % digits) as u32));
            if column < columns { value() / p.pow(place as u32) % p } else { 0 }
        };
        let table = tiles::<u16>(rows * digits, columns.next_multiple_of(TILE) * m, digit);
        let run = ((u64::from(u32::MAX) - p) / (p - 1).pow(2)) as usize;
        Self { table, rows: rows * digits, digits, run, divisor: Divisor::new(p as u32) }
    }

    #[inline]
    pub fn apply<S: Symbol, T: Symbol>(&self, field: &Field, input: &[S], out: &mut [T]) {
        if self.digits == 1 {
            return self.apply_digits(field, input, out);
        }
        let mut digits = SmallVec::<[u8; 4096]>::new();
        for &x in input {
            (0..self.digits).fold(x.into() as u32, |x, _| {
                digits.push(self.divisor.remainder(x) as u8);
                self.divisor.quotient(x)
            });
        }
        self.apply_digits(field, &digits, out)
    }

    fn apply_digits<S: Symbol, T: Symbol>(&self, field: &Field, input: &[S], out: &mut [T]) {
        let (p, m) = (field.characteristic() as u32, field.degree() as usize);
        let reciprocal = u32::MAX / p;
        vectorize!(field.tier(), _v => for (tile, out) in out.chunks_mut(TILE).enumerate() {
            let mut elements = [0u32; TILE];
            for place in 0..m {
                let rows = tile_rows::<u16>(&self.table, self.rows, tile * m + place, input.len());
                let mut sums = [0u32; TILE];
                for (rows, input) in rows.chunks(self.run).zip(input.chunks(self.run)) {
                    for (row, &x) in rows.iter().zip(input) {
                        // The barrier keeps the compiler from vectorising across rows, with gathers.
                        let row = core::hint::black_box(row);
                        (0..TILE).for_each(|j| sums[j] += u32::from(row[j]) * u32::from(x.into() as u16));
                    }
                    for sum in &mut sums {
                        let x = *sum - ((u64::from(*sum) * u64::from(reciprocal)) >> 32) as u32 * p;
                        *sum = x.min(x.wrapping_sub(p));
                    }
                }
                (0..TILE).for_each(|j| elements[j] = elements[j] * p + sums[j]);
            }
            emit(&elements, out);
        })
    }
}
