//! Reed-Solomon codes over GF(2^m), m ≤ 8, wholly in vector registers.
//!
//! Berlekamp-Massey keeps D = σ·(S + z^N) divided by z^k at step k. Its lowest byte is then the discrepancy, and
//! after the last step it holds the high half of σ·S, which serves as the evaluator, with σ itself above.

use crate::run::Run;
use alloc::vec::Vec;
use cyclic_codes::{CodecError, Field, Repair};
use gf_field::arithmetic::{Arithmetic, Representation};
use gf_field::simd::{Aligned, ByteMap, Vector};
use gf_field::{LinearMap, vectorize};

/// Blocks of positions that are searched together.
const GROUP: usize = 4;

#[derive(Clone, Debug)]
pub struct ByteSolver {
    field: Field,
    syndromes: LinearMap,
    /// Division by each element.
    divisions: Vec<ByteMap>,
    /// Row i holds the i-th power of the root at each position.
    powers: Aligned,
    /// For each position, its locator, and the logarithm of the factor on Forney's quotient.
    places: Vec<(u8, u8)>,
}

impl ByteSolver {
    pub fn new(run: &Run) -> Option<Self> {
        let (field, r) = (run.field(), run.len);
        let maps = field.byte_maps();
        let is_reed_solomon =
            field.size() == run.parameters.alphabet.into() && run.others.is_empty() && r > 0;
        if maps.len() <= 2
            || !is_reed_solomon
            || run.roots.ring().field() != field
            || field.tier().is_portable()
        {
            return None;
        }
        let points: Vec<_> = run.exponents().map(|e| run.roots.power(e)).collect();
        let (mut powers, mut places) = (Aligned::zeros(256 * (r + 2)), Vec::new());
        for (p, (x, first)) in run.inverse_powers(run.step).zip(run.inverse_powers(run.first)).enumerate() {
            (0..r + 2)
                .zip(field.powers(x))
                .for_each(|(i, power)| powers.get_mut::<u8>()[256 * i + p] = power as u8);
            places
                .push((field.inv(x)? as u8, field.log(field.mul(field.pow(x, r as u64), first)).ok()? as u8));
        }
        let divisions = (0..maps.len() as u64).map(|d| maps[field.inv(d).unwrap_or(0) as usize]).collect();
        let syndromes = LinearMap::evaluation(field, field.group_order(), r, &points);
        Some(Self { field: field.clone(), syndromes, divisions, powers, places })
    }

    /// The result, unless the state is too long for the registers.
    pub fn solve(
        &self,
        remainder: &[u64],
        erasures: &[usize],
        repair: &mut Repair,
    ) -> Option<Result<(), CodecError>> {
        let (r, mut state) = (remainder.len(), [0; 512]);
        let most = (r + erasures.len()) / 2;
        self.syndromes.apply(remainder, &mut state);
        state[r + most] = 1;
        vectorize!(self.field.tier(), v => {
            let degree = match (r + most) / v.width() {
                0 => self.berlekamp_massey::<_, 1>(v, &mut state, r, erasures),
                1 => self.berlekamp_massey::<_, 2>(v, &mut state, r, erasures),
                2..4 => self.berlekamp_massey::<_, 4>(v, &mut state, r, erasures),
                4..8 => self.berlekamp_massey::<_, 8>(v, &mut state, r, erasures),
                _ => return None,
            };
            if degree <= most {
                self.search(v, &state[most..=most + degree + 1], &state[..=degree + 1], repair);
            }
            Some(if repair.len() == degree { Ok(()) } else { Err(CodecError::Uncorrectable) })
        })
    }

    #[inline(always)]
    fn berlekamp_massey<V: Vector, const BLOCKS: usize>(
        &self,
        v: V,
        state: &mut [u8; 512],
        r: usize,
        erasures: &[usize],
    ) -> usize {
        let (maps, erased) = (self.field.byte_maps(), erasures.len());
        let mut d = [v.zero(); BLOCKS];
        for i in 0..BLOCKS {
            d[i] = v.load(&state[i * V::WIDTH..]);
        }
        for &position in erasures {
            d = add_scaled(v, shifted(v, d), &maps[usize::from(self.places[position].0)], d);
        }
        let (mut correction, mut degree) = (d, erased);
        for k in erased..r {
            let (discrepancy, rest) = (usize::from(v.first(d[0])), shifted(v, d));
            d = add_scaled(v, rest, &maps[discrepancy], correction);
            if discrepancy != 0 && 2 * degree <= k + erased {
                correction = add_scaled(v, [v.zero(); BLOCKS], &self.divisions[discrepancy], rest);
                degree = k + 1 + erased - degree;
            }
        }
        for i in 0..BLOCKS {
            v.store(&mut state[i * V::WIDTH..], d[i]);
        }
        degree
    }

    /// Evaluates the locator's even and odd parts and the evaluator everywhere. Both lists end in a spare entry.
    #[inline(always)]
    fn search<V: Vector>(&self, v: V, locator: &[u8], evaluator: &[u8], repair: &mut Repair) {
        let Representation::Binary(f) = self.field.representation() else { return };
        let (maps, n, degree) = (self.field.byte_maps(), self.places.len(), locator.len() - 2);
        let rows = self.powers.get::<u8>().as_chunks::<256>().0;
        for start in (0..n).step_by(GROUP * V::WIDTH) {
            let [mut even, mut odd, mut above] = [[v.zero(); GROUP]; 3];
            for (i, row) in rows[..=degree].iter().enumerate() {
                let mut powers = [v.zero(); GROUP];
                for j in 0..GROUP {
                    powers[j] = v.load(&row[start + j * V::WIDTH..]);
                }
                (even, odd) = (odd, add_scaled(v, even, &maps[usize::from(locator[i])], powers));
                above = add_scaled(v, above, &maps[if i < degree { evaluator[i].into() } else { 0 }], powers);
            }
            // At a root the two parts are equal, so it does not matter which is which.
            for (j, at) in (start..n).step_by(V::WIDTH).take(GROUP).enumerate() {
                let mut roots = v.find(v.xor(even[j], odd[j]), 0) & u64::MAX >> (64 - V::WIDTH.min(n - at));
                let [mut numerators, mut denominators] = [[0; 64]; 2];
                v.store(&mut numerators, above[j]);
                v.store(&mut denominators, odd[j]);
                while roots != 0 {
                    let i = roots.trailing_zeros() as usize;
                    let scale = (f.order() + u64::from(self.places[at + i].1))
                        .wrapping_sub(f.prepare(denominators[i].into()));
                    if denominators[i] != 0 {
                        repair.push(
                            at + i,
                            f.product(
                                f.prepare(numerators[i].into()),
                                scale.min(scale.wrapping_sub(f.order())),
                            ),
                        );
                    }
                    roots &= roots - 1;
                }
            }
        }
    }
}

#[inline(always)]
fn shifted<V: Vector, const BLOCKS: usize>(v: V, mut blocks: [V::Block; BLOCKS]) -> [V::Block; BLOCKS] {
    for i in 0..BLOCKS {
        blocks[i] = v.shift_down(blocks[i], if i + 1 < BLOCKS { blocks[i + 1] } else { v.zero() });
    }
    blocks
}

#[inline(always)]
fn add_scaled<V: Vector, const BLOCKS: usize>(
    v: V,
    mut sums: [V::Block; BLOCKS],
    map: &ByteMap,
    terms: [V::Block; BLOCKS],
) -> [V::Block; BLOCKS] {
    let map = v.prepare(map);
    for i in 0..BLOCKS {
        sums[i] = v.xor(sums[i], v.apply(map, terms[i]));
    }
    sums
}
