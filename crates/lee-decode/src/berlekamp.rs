//! Berlekamp's algebraic decoder, without allocation.
//!
//! An error of +m at x^j counts as the locator β^j taken m times, and −m as −β^j. The syndromes are the odd power
//! sums of the locators.

use alloc::vec::Vec;
use cyclic_codes::internal::{Solver, check_limit, require};
use cyclic_codes::{CodecError, Encoder, Error, Metric, Parameters, PolynomialCode, Repair, SplittingField};
use gf_field::arithmetic::Arithmetic;
use gf_field::{LinearMap, with_arithmetic};
use poly_ring::RootSearch;

/// How a [`BerlekampDecoder`] finds the locators.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Algorithm {
    /// The key equation, for the designed t.
    General,
    /// The closed form for t = 1: the first syndrome is the locator.
    Single,
    /// The closed form for t = 2: a quadratic.
    Double,
}

/// Corrects errors up to the designed Lee weight t in a negacyclic code with the zeros β, β³, …, β^(2t − 1).
#[derive(Clone, Debug)]
pub struct BerlekampDecoder {
    algorithm: Algorithm,
    encoder: Encoder,
    roots: SplittingField,
    /// The values at the t odd powers, then at the `others`.
    syndromes: LinearMap,
    /// One zero from each coset that those powers do not meet.
    others: Vec<u64>,
    /// β^j, for each degree j.
    locators: Vec<u64>,
    /// −1/k, for each odd k below 2t.
    factors: Vec<u64>,
    squares: RootSearch,
    parameters: Parameters,
}

impl BerlekampDecoder {
    /// The decoder for the largest t that the zeros allow, by the fastest algorithm. The code may be shortened.
    pub fn new(code: &impl AsRef<PolynomialCode>) -> Result<Self, Error> {
        let algorithm = match code.as_ref().berlekamp_radius() {
            1 => Algorithm::Single,
            2 => Algorithm::Double,
            _ => Algorithm::General,
        };
        Self::with_algorithm(code, algorithm)
    }

    /// The decoder by a given algorithm. A closed form corrects only its own t.
    pub fn with_algorithm(code: &impl AsRef<PolynomialCode>, algorithm: Algorithm) -> Result<Self, Error> {
        let (code, designed) = (code.as_ref(), code.as_ref().berlekamp_radius());
        let (roots, n) = (code.splitting_field()?.clone(), code.length());
        let t = match algorithm {
            Algorithm::General => designed.max(1),
            Algorithm::Single => 1,
            Algorithm::Double => 2,
        };
        require(
            t <= designed,
            "t",
            t,
            "the code must be negacyclic with the zeros β, β^3, ..., β^(2t - 1), and 2t - 1 < p",
        )?;
        let (field, odd) = (roots.field(), (0..t as u64).map(|i| 2 * i + 1));
        let (mut others, met) =
            (code.zeros()?, odd.clone().map(|e| roots.cosets().leader(e)).collect::<Vec<_>>());
        others.retain(|leader| !met.contains(leader));
        let points: Vec<_> = odd.clone().chain(others.iter().copied()).map(|e| roots.power(e)).collect();
        check_limit("the table of syndromes", points.len() as u128 * code.redundancy() as u128, 1 << 24)?;
        Ok(Self {
            algorithm,
            encoder: Encoder::new(code)?,
            syndromes: LinearMap::evaluation(field, code.field().group_order(), code.redundancy(), &points),
            others,
            locators: field.powers(roots.power(1)).take(n).collect(),
            factors: odd.filter_map(|k| field.inv(field.neg(k))).collect(),
            squares: RootSearch::new(field, t, 1, roots.power(2), n),
            parameters: Parameters::new(code.field(), n, code.dimension(), Metric::Lee, 2 * t + 1),
            roots,
        })
    }

    /// The algorithm in use.
    pub fn algorithm(&self) -> Algorithm {
        self.algorithm
    }

    fn push(&self, degree: usize, negative: bool, magnitude: u64, repair: &mut Repair) -> Option<()> {
        let value = if negative { self.parameters.alphabet - magnitude } else { magnitude };
        repair.push(self.parameters.length.checked_sub(degree + 1)?, value);
        Some(())
    }

    /// Records the error with this locator, if it is a power of β.
    fn push_locator(&self, x: u64, magnitude: u64, repair: &mut Repair) -> Option<()> {
        let (field, n) = (self.roots.field(), self.roots.ring().length() as u64);
        // In a large field, a logarithm outside the subgroup may be out of reach.
        let x = Some(x).filter(|&x| field.size() <= 1 << 16 || field.pow(x, 2 * n) == 1)?;
        let (log, unit) = (field.log(x).ok()?, field.group_order() / (2 * n));
        (log % unit == 0).then(|| self.push((log / unit % n) as usize, log / unit >= n, magnitude, repair))?
    }

    #[inline(always)]
    fn double(&self, f: impl Arithmetic, s1: u64, s3: u64, repair: &mut Repair) -> Option<()> {
        let cube = Some(f.mul(f.mul(s1, s1), s1)).filter(|&cube| cube != 0)?;
        if cube == s3 {
            return self.push_locator(s1, 1, repair);
        }
        // The locators have the sum S₁, and their difference has the square (4S₃ − S₁³)/3S₁.
        let gap = self.roots.field().sqrt(f.mul(f.sub(f.mul(4, s3), cube), f.inv(f.mul(3, s1))))?;
        let half = |x| f.mul(x, self.parameters.alphabet.div_ceil(2));
        if gap == 0 {
            return self.push_locator(half(s1), 2, repair);
        }
        self.push_locator(half(f.add(s1, gap)), 1, repair)?;
        self.push_locator(half(f.sub(s1, gap)), 1, repair)
    }

    #[inline(always)]
    fn general(
        &self,
        f: impl Arithmetic,
        syndromes: &[u64],
        scratch: &mut [u64],
        repair: &mut Repair,
    ) -> Option<()> {
        let t = syndromes.len();
        let mut buffers = scratch.chunks_exact_mut(t + 2);
        let [u, square, power, omega, cofactor] =
            core::array::from_fn(|_| buffers.next().unwrap_or_default());
        // U(z²) = 1 + z·R(z), where R = σ_odd/σ_even obeys z·R′ = S·(R² − 1). `square` is 1 − R², in z² too.
        (u[0], square[0]) = (1, 1);
        for i in 0..t {
            u[i + 1] = f.mul(convolve(f, &syndromes[..=i], square), self.factors[i]);
            square[i + 1] = f.neg(convolve(f, &u[1..=i + 1], &u[1..]));
        }
        (power[t + 1], omega[0]) = (1, 1);
        let (phi, omega) = euclid(f, [power, u], [cofactor, omega], t.div_ceil(2));

        // σ from its lowest coefficient up is the polynomial of the locators from its highest down.
        let (sigma, norm) = (square, buffers.next()?);
        for i in 0..=t {
            sigma[i] = if i % 2 == 0 { omega[i / 2] } else { f.sub(phi[i / 2 + 1], omega[i / 2 + 1]) };
        }
        let mut degree = sigma[..=t].iter().rposition(|&c| c != 0).filter(|_| sigma[0] != 0)?;
        // σ(z)·σ(−z) has the squares of the locators as roots, which halves the search.
        for (i, c) in norm[..=degree].iter_mut().enumerate() {
            let term =
                |j: usize| f.mul(if j % 2 == 0 { sigma[j] } else { f.neg(sigma[j]) }, sigma[2 * i - j]);
            let outer = ((2 * i).saturating_sub(degree)..i).fold(0, |sum, j| f.add(sum, term(j)));
            *c = f.add(f.add(outer, outer), term(i));
        }
        let (mut sigma, mut quotient) = (sigma, phi);
        self.squares.find(&mut norm[..=degree], |j| {
            for negative in [false, true] {
                let (x, mut magnitude) =
                    (f.prepare(if negative { f.neg(self.locators[j]) } else { self.locators[j] }), 0);
                while degree > 0 && divide(f, &sigma[..=degree], x, quotient) == 0 {
                    core::mem::swap(&mut sigma, &mut quotient);
                    (degree, magnitude) = (degree - 1, magnitude + 1);
                }
                if magnitude > 0 {
                    self.push(j, negative, magnitude, repair);
                    break;
                }
            }
        });
        (degree == 0).then_some(())
    }

    #[inline(always)]
    fn correct(
        &self,
        f: impl Arithmetic,
        remainder: &[u64],
        scratch: &mut [u64],
        repair: &mut Repair,
    ) -> Option<()> {
        let (values, scratch) = scratch.split_at_mut(self.parameters.radius + self.others.len());
        self.syndromes.apply(remainder, values);
        let (syndromes, others) = values.split_at(self.parameters.radius);
        match self.algorithm {
            Algorithm::Single => self.push_locator(syndromes[0], 1, repair),
            Algorithm::Double => self.double(f, syndromes[0], syndromes[1], repair),
            Algorithm::General => self.general(f, syndromes, scratch, repair),
        }?;
        let explained = |(&e, &syndrome): (&u64, &u64)| {
            let term = |(i, value): (usize, u64)| {
                f.mul(value, self.roots.field().pow(self.locators[self.locators.len() - 1 - i], e))
            };
            repair.iter().map(term).fold(0, |sum, term| f.add(sum, term)) == syndrome
        };
        self.others.iter().zip(others).all(explained).then_some(())
    }
}

/// The coefficient of a·b at the degree of a's last entry.
#[inline(always)]
fn convolve(f: impl Arithmetic, a: &[u64], b: &[u64]) -> u64 {
    a.iter().rev().zip(b).fold(0, |sum, (&a, &b)| f.add(sum, f.mul(a, b)))
}

/// Divides by z − x, with x prepared, and returns the remainder.
#[inline(always)]
fn divide(f: impl Arithmetic, descending: &[u64], x: u64, quotient: &mut [u64]) -> u64 {
    descending.iter().zip(quotient).fold(0, |carry, (&c, slot)| {
        *slot = f.add(c, f.product(f.prepare(carry), x));
        *slot
    })
}

/// Euclid in place, until a remainder's degree is at most `stop`. Returns that remainder and its cofactor.
#[inline(always)]
fn euclid<'a>(
    f: impl Arithmetic,
    mut rows: [&'a mut [u64]; 2],
    mut cofactors: [&'a mut [u64]; 2],
    stop: usize,
) -> (&'a mut [u64], &'a mut [u64]) {
    let degree = |p: &[u64]| p.iter().rposition(|&c| c != 0);
    while let Some(low) = degree(rows[1]).filter(|&low| low > stop) {
        let (scale, reach) = (f.neg(f.inv(rows[1][low])), degree(cofactors[1]).unwrap_or(0));
        for high in (low..=degree(rows[0]).unwrap_or(0)).rev() {
            let factor = f.prepare(f.mul(rows[0][high], scale));
            for ([target, source], top) in [(&mut rows, low), (&mut cofactors, reach)] {
                let pairs = target[high - low..].iter_mut().zip(&source[..=top]);
                pairs.for_each(|(sum, &c)| *sum = f.add(*sum, f.product(factor, f.prepare(c))));
            }
        }
        rows.swap(0, 1);
        cofactors.swap(0, 1);
    }
    let ([_, remainder], [_, cofactor]) = (rows, cofactors);
    (remainder, cofactor)
}

impl Solver for BerlekampDecoder {
    fn encoder(&self) -> &Encoder {
        &self.encoder
    }

    fn solve(&self, remainder: &[u64], _: &[usize], repair: &mut Repair) -> Result<(), CodecError> {
        let len = 7 * (self.parameters.radius + 2) + self.others.len();
        let correct = |repair: &mut Repair, scratch: &mut [u64]| with_arithmetic!(self.roots.field(), f => self.correct(f, remainder, scratch, repair));
        repair.with_scratch(len, correct).ok_or(CodecError::Uncorrectable)
    }
}

cyclic_codes::codec_from_solver!(BerlekampDecoder);
