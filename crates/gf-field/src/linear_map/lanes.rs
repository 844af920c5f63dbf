//! Odd characteristic below 2^16 elements: integer multiply-add on the base-p digits, reduced as seldom as possible.

use super::{TILE, tile_rows, tiles};
use crate::integers::Divisor;
use crate::simd::Aligned;
use crate::{Field, Symbol, vectorize};

#[derive(Clone, Debug)]
pub struct Lanes {
    table: Aligned,
    rows: usize,
    /// Digits of an input.
    digits: usize,
    /// Elements in a tile, each with all its digits.
    per_tile: usize,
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
        let (digits, per_tile) = (if max_input < p { 1 } else { m }, TILE / m);
        let digit = |i: usize, j: usize| {
            let (column, place) = (j / TILE * per_tile + j % TILE % per_tile, j % TILE / per_tile);
            let value = || field.mul(entry(i / digits, column), p.pow((i % digits) as u32));
            if place < m && column < columns { value() / p.pow(place as u32) % p } else { 0 }
        };
        let table = tiles::<u16>(rows * digits, columns.div_ceil(per_tile) * TILE, digit);
        let run = ((u64::from(u32::MAX) - p) / (p - 1).pow(2)) as usize / digits;
        Self { table, rows: rows * digits, digits, per_tile, run, divisor: Divisor::new(p as u32) }
    }

    #[inline]
    pub fn apply<S: Symbol, T: Symbol>(&self, field: &Field, input: &[S], out: &mut [T]) {
        let (p, m) = (field.characteristic() as u32, field.degree() as usize);
        let reciprocal = u32::MAX / p;
        vectorize!(field.tier(), _v => for (tile, out) in out.chunks_mut(self.per_tile).enumerate() {
            let rows = tile_rows::<u16>(&self.table, self.rows, tile, input.len() * self.digits);
            let mut sums = [0u32; TILE];
            for (rows, input) in rows.chunks(self.run * self.digits).zip(input.chunks(self.run)) {
                self.accumulate(&mut sums, p, rows, input);
                for sum in &mut sums {
                    let x = *sum - ((u64::from(*sum) * u64::from(reciprocal)) >> 32) as u32 * p;
                    *sum = x.min(x.wrapping_sub(p));
                }
            }
            for (j, out) in out.iter_mut().enumerate() {
                let element = (0..m).rev().fold(0, |element, place| element * p + sums[place * self.per_tile + j]);
                *out = T::truncate(element.into());
            }
        })
    }

    #[inline(always)]
    fn accumulate<S: Symbol>(&self, sums: &mut [u32; TILE], p: u32, rows: &[[u16; TILE]], input: &[S]) {
        let mut add = |row: &[u16; TILE], x: u32| {
            // The barrier keeps the compiler from vectorising across rows, with gathers.
            let row = core::hint::black_box(row);
            for j in 0..TILE {
                sums[j] += u32::from(row[j]) * x;
            }
        };
        if self.digits == 1 {
            for (row, &x) in rows.iter().zip(input) {
                add(row, x.into() as u32);
            }
        } else {
            for (rows, &x) in rows.chunks_exact(self.digits).zip(input) {
                let mut x = x.into() as u32;
                for row in rows {
                    let rest = self.divisor.quotient(x);
                    add(row, x - rest * p);
                    x = rest;
                }
            }
        }
    }
}
