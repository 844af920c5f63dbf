//! Syndromes from the remainder, which is far shorter than the word.

use crate::run::Run;
use alloc::{vec, vec::Vec};
use cyclic_codes::Encoder;
use gf_field::{LinearMap, vectorize};

const TILE: usize = 16;

/// The values at the run's zeros, without the squares if they are skipped, and then at the others.
#[derive(Clone, Debug)]
pub enum Syndromes {
    /// For a binary code: the values of each nibble of the remainder, from its top, in tiles.
    Nibbles {
        table: Vec<[[u16; TILE]; 16]>,
        nibbles: usize,
        count: usize,
    },
    Matrix(LinearMap),
    /// By Horner's rule, where a table would be large or the symbols need embedding.
    Horner(Vec<u64>),
}

impl Syndromes {
    pub fn new(run: &Run, encoder: &Encoder, skip_squares: bool) -> Self {
        let (field, r, symbols) = (run.field(), encoder.redundancy(), encoder.field());
        let exponents: Vec<_> = run
            .exponents()
            .step_by(1 + usize::from(skip_squares))
            .chain(run.others.iter().copied())
            .collect();
        let points: Vec<_> = exponents.iter().map(|&e| run.roots.power(e)).collect();
        if r as u64 * points.len() as u64 > 1 << 21 || r == 0 {
            Self::Horner(exponents)
        } else if symbols.size() == 2 && field.degree() <= 16 {
            let nibbles = r.div_ceil(4);
            let mut table = vec![[[0; TILE]; 16]; points.len().div_ceil(TILE) * nibbles];
            for (j, &point) in points.iter().enumerate() {
                for (i, power) in (0..r).rev().zip(field.powers(point)) {
                    let values = (0..16).filter(|value| value >> (3 - i % 4) & 1 == 1);
                    values
                        .for_each(|value| table[j / TILE * nibbles + i / 4][value][j % TILE] ^= power as u16);
                }
            }
            Self::Nibbles { table, nibbles, count: points.len() }
        } else if symbols.size() > 2 && (symbols.degree() == 1 || symbols == field) {
            Self::Matrix(LinearMap::evaluation(field, symbols.group_order(), r, &points))
        } else {
            Self::Horner(exponents)
        }
    }

    #[inline]
    pub fn compute(&self, encoder: &Encoder, run: &Run, remainder: &[u64], values: &mut [u64]) {
        match self {
            Self::Nibbles { table, nibbles, count } => vectorize!(run.field().tier(), _v => {
                for (tile, values) in table.chunks_exact(*nibbles).zip(values[..*count].chunks_mut(TILE)) {
                    let mut sums = [0; TILE];
                    for (rows, &word) in tile.chunks(16).zip(remainder.iter().rev()) {
                        let mut word = word;
                        for row in rows {
                            let terms = &row[(word >> 60) as usize];
                            (0..TILE).for_each(|j| sums[j] ^= terms[j]);
                            word <<= 4;
                        }
                    }
                    values.iter_mut().zip(core::hint::black_box(&sums)).for_each(|(value, &sum)| *value = sum.into());
                }
            }),
            Self::Matrix(map) => map.apply(remainder, values),
            Self::Horner(exponents) => {
                for (value, &e) in values.iter_mut().zip(exponents) {
                    let (field, x) = (run.field(), run.roots.power(e));
                    let symbols = (0..encoder.redundancy())
                        .map(|i| run.roots.embedding().embed(encoder.remainder_symbol(remainder, i)));
                    *value = symbols.fold(0, |sum, symbol| field.add(field.mul(sum, x), symbol));
                }
            }
        }
    }
}
