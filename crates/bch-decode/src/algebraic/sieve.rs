//! Root search over GF(2^m), m ≤ 16, with XOR alone.
//!
//! σ(x) = 0 exactly when Tr(α^b·σ(x)) = 0 for each b below m. As x runs through the positions, each term
//! Tr(c·x^j) is a window of one fixed bit sequence, and c only moves the window. Since Tr(y²) = Tr(y), the even
//! powers fold into the odd ones. So a bit of σ at 512 positions costs one load for each odd j.

use crate::run::Run;
use alloc::{vec, vec::Vec};
use cyclic_codes::{Field, Repair};
use gf_field::arithmetic::{Arithmetic, Logs, Representation};
use gf_field::integers::{Divisor, gcd, inv_mod};
use gf_field::simd::Vector;
use gf_field::vectorize;

/// Blocks that are summed together, and the bytes of the widest such group.
const GROUP: usize = 3;
const SLACK: usize = GROUP * 64;

/// Writes a logarithm as class + ratio·index, modulo q − 1.
#[derive(Clone, Copy, Debug)]
struct Stride {
    classes: u32,
    period: u32,
    inverse: u32,
    by_classes: Divisor,
    by_period: Divisor,
}

impl Stride {
    fn new(ratio: u64, order: u64) -> Self {
        let classes = gcd(ratio, order);
        let inverse = inv_mod(ratio / classes, order / classes).unwrap_or(0) as u32;
        let (classes, period) = (classes as u32, (order / classes) as u32);
        Self { classes, period, inverse, by_classes: Divisor::new(classes), by_period: Divisor::new(period) }
    }

    #[inline(always)]
    fn split(&self, log: u32) -> (u32, u32) {
        let quotient = self.by_classes.quotient(log);
        (log - quotient * self.classes, self.by_period.remainder(quotient * self.inverse))
    }
}

/// The sequences of one odd power.
#[derive(Clone, Copy, Debug)]
struct Power {
    stride: Stride,
    /// Where its first class starts in the table, and the bytes for each class.
    start: u32,
    span: u32,
    /// The logarithm of this power of the root at position 0.
    lead: u32,
}

#[derive(Clone, Debug)]
pub struct Sieve {
    field: Field,
    length: usize,
    /// Bit i of byte p stands for position p + i·width.
    width: usize,
    /// A window of zeros, one of ones, then the sequences.
    table: Vec<u8>,
    powers: Vec<Power>,
    /// Bit b is Tr(α^b).
    traces: u32,
    /// A solution of y² + y = c, by the bytes of c.
    halves: Vec<[u16; 256]>,
}

fn logs(field: &Field) -> Option<Logs<'_, true>> {
    if let Representation::Binary(logs) = field.representation() { Some(logs) } else { None }
}

impl Sieve {
    /// The tables for locators up to `degree`, if the field suits and they stay within 64 MiB.
    pub fn new(run: &Run, degree: usize) -> Option<Self> {
        let (field, length) = (run.field(), run.parameters.length);
        let (f, m, width) = (logs(field)?, field.degree(), length.div_ceil(8));
        let (order, ratio) = (f.order(), f.prepare(run.roots.power(run.step)));
        let (mut powers, mut size) = (Vec::new(), 2 * (width + SLACK));
        for j in (1..=degree.max(1) as u64).step_by(2) {
            let stride = Stride::new(j * ratio % order, order);
            let lead = (order - j * ratio % order) * (length as u64 - 1) % order;
            let span = stride.period as usize + width;
            powers.push(Power { stride, start: size as u32, span: span as u32, lead: lead as u32 });
            size = Some(size + stride.classes as usize * span).filter(|&size| size <= 1 << 26)?;
        }
        let mask = (0..m).fold(0, |mask, b| mask | field.trace(1 << b) << b);
        let trace: Vec<_> = (0..order).map(|e| ((f.product(e, 0) & mask).count_ones() % 2) as u8).collect();
        let mut table = vec![0; size + SLACK];
        table[width + SLACK..2 * (width + SLACK)].fill(0xff);
        for (power, j) in powers.iter().zip((1..).step_by(2)) {
            let sequences = table[power.start as usize..].chunks_exact_mut(power.span as usize);
            for (class, bytes) in sequences.take(power.stride.classes as usize).enumerate() {
                fill(bytes, &trace, class, (j * ratio % order) as usize, width);
            }
        }
        let traces = (0..m).fold(0, |bits, b| bits | u32::from(trace[b as usize % trace.len()]) << b);
        Some(Self { field: field.clone(), length, width, table, powers, traces, halves: halves(field) })
    }

    /// Adds the positions whose roots the locator has, or fewer if they cannot be all of its roots.
    #[inline]
    pub fn find(&self, locator: &[u64], repair: &mut Repair) {
        let f = logs(&self.field).expect("checked when the sieve was built");
        let mut push = |x: u64| {
            let (class, degree) = self.powers[0].stride.split(f.prepare(x) as u32);
            if x != 0 && class == 0 && (degree as usize) < self.length {
                repair.push(self.length - 1 - degree as usize, 1);
            }
        };
        match *locator {
            [_, x] => push(x),
            [_, 0, _] => {}
            [_, sum, product] => {
                let c = f.mul(product, f.inv(f.mul(sum, sum)));
                let y = u64::from(self.halves[0][c as usize & 255] ^ self.halves[1][c as usize >> 8]);
                if f.mul(y, y) ^ y == c {
                    push(f.mul(sum, y));
                    push(f.mul(sum, y) ^ sum);
                }
            }
            _ => {
                let (m, odd) = (self.field.degree() as usize, locator.len() / 2);
                repair.with_scratch((m * (odd + 1)).div_ceil(2), |repair, scratch| {
                    let windows = &mut bytemuck::cast_slice_mut(scratch)[..m * (odd + 1)];
                    vectorize!(self.field.tier(), v => {
                        self.place_windows(f, locator, windows);
                        self.scan(v, windows, odd + 1, repair);
                    })
                })
            }
        }
    }

    /// For each bit b in turn, the offsets of the windows that sum to Tr(α^b·σ).
    #[inline(always)]
    fn place_windows(&self, f: Logs<'_, true>, locator: &[u64], windows: &mut [u32]) {
        let (m, order, count) = (self.field.degree(), f.order() as u32, locator.len() / 2 + 1);
        let wrap = |e: u32| e.min(e.wrapping_sub(order));
        for (b, windows) in windows.chunks_exact_mut(count).enumerate() {
            windows[0] = (self.traces >> b & 1) * (self.width + SLACK) as u32;
        }
        for (slot, power) in (1..count).zip(&self.powers) {
            let mut sums = [0; 16];
            let doubled =
                core::iter::successors(Some(2 * slot - 1), |j| Some(2 * j)).map_while(|j| locator.get(j));
            for (&c, k) in doubled.zip(0..).filter(|(c, _)| **c != 0) {
                // A square root halves the logarithm, which modulo 2^m − 1 rotates its bits.
                let root = |e: u32| wrap((e >> (k % m) | e << (m - k % m)) & order);
                let (mut e, step) = (wrap(root(f.prepare(c) as u32) + power.lead), root(1));
                for sum in &mut sums[..m as usize] {
                    *sum ^= f.product(e.into(), 0);
                    e = wrap(e + step);
                }
            }
            for (windows, sum) in windows.chunks_exact_mut(count).zip(sums) {
                let (class, index) = power.stride.split((f.prepare(sum) as u32).min(order));
                windows[slot] = if sum == 0 { 0 } else { power.start + class * power.span + index };
            }
        }
    }

    #[inline(always)]
    fn scan<V: Vector>(&self, v: V, windows: &[u32], count: usize, repair: &mut Repair) {
        let mut bytes = [0; 64];
        for start in (0..self.width).step_by(GROUP * V::WIDTH) {
            let (table, mut nonzero) = (&self.table[start..], [v.zero(); GROUP]);
            for windows in windows.chunks_exact(count) {
                let mut sums = [v.zero(); GROUP];
                for &offset in windows {
                    let window = &table[offset as usize..][..GROUP * V::WIDTH];
                    for i in 0..GROUP {
                        sums[i] = v.xor(sums[i], v.load(&window[i * V::WIDTH..]));
                    }
                }
                for i in 0..GROUP {
                    nonzero[i] = v.or(nonzero[i], sums[i]);
                }
            }
            for (block, at) in nonzero.into_iter().zip((start..self.width).step_by(V::WIDTH)) {
                let mut hits = !v.find(block, 0xff) & u64::MAX >> (64 - V::WIDTH.min(self.width - at));
                v.store(&mut bytes, block);
                while hits != 0 {
                    let i = hits.trailing_zeros() as usize;
                    let position = at + i + bytes[i].trailing_ones() as usize * self.width;
                    if position < self.length {
                        repair.push(position, 1);
                    }
                    bytes[i] |= bytes[i].wrapping_add(1);
                    hits &= hits - u64::from(bytes[i] == 0xff);
                }
            }
        }
    }
}

/// Sets bit i of byte p to `trace[class + (p + i·width)·ratio]`.
fn fill(bytes: &mut [u8], trace: &[u8], class: usize, ratio: usize, width: usize) {
    let next = |&e: &usize| Some((e + ratio).min((e + ratio).wrapping_sub(trace.len())));
    let mut bits = core::iter::successors(Some(class), next).map(|e| trace[e]);
    for _ in 0..8 {
        bytes[..width].iter_mut().zip(&mut bits).for_each(|(byte, bit)| *byte = *byte >> 1 | bit << 7);
    }
    (width..bytes.len()).zip(bits).for_each(|(p, bit)| bytes[p] = bytes[p - width] >> 1 | bit << 7);
}

/// y ↦ y² + y is linear, so elimination on the basis gives a right inverse on its image.
fn halves(field: &Field) -> Vec<[u16; 256]> {
    let mut pivots = [(0, 0); 16];
    for b in 1..field.degree() {
        let mut row = (field.mul(1 << b, 1 << b) ^ 1 << b, 1 << b);
        for (bit, pivot) in pivots.iter().enumerate() {
            row = if row.0 >> bit & 1 == 1 { (row.0 ^ pivot.0, row.1 ^ pivot.1) } else { row };
        }
        let bit = row.0.trailing_zeros() as usize;
        pivots
            .iter_mut()
            .filter(|pivot| pivot.0 >> bit & 1 == 1)
            .for_each(|pivot| *pivot = (pivot.0 ^ row.0, pivot.1 ^ row.1));
        pivots[bit] = row;
    }
    let solve =
        |half: &[(u64, u16)], c: usize| (0..8).filter(|i| c >> i & 1 == 1).fold(0, |y, i| y ^ half[i].1);
    pivots.chunks(8).map(|half| core::array::from_fn(|c| solve(half, c))).collect()
}
