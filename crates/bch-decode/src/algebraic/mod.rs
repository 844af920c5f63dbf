//! The tuned decoder: syndromes from the remainder, Berlekamp-Massey, a root search and Forney's formula.

mod bytes;
mod key_equation;
mod sieve;
mod syndromes;

use crate::run::Run;
use alloc::vec::Vec;
use cyclic_codes::internal::Solver;
use cyclic_codes::{CodecError, Encoder, Error, Parameters, PolynomialCode, Repair};
use gf_field::arithmetic::Arithmetic;
use gf_field::with_arithmetic;

/// Corrects e errors and f erasures with 2e + f < δ, where δ is the BCH bound: all of a Reed-Solomon code's capacity.
///
/// It takes any cyclic or constacyclic code whose zeros are known, shortened or not, in any characteristic, and
/// picks its engine and CPU tier itself. Zeros in a field of at most 2^16 elements get vector code. Nothing is
/// allocated for a word up to t = 64.
///
/// ```
/// # use bch_decode::{BchDecoder, Codec, Field, ReedSolomon};
/// let codec = BchDecoder::new(&ReedSolomon::new(&Field::new(929)?, 9, 5).build()?)?;
/// let mut word = [5u16, 453, 178, 121, 239, 0, 0, 0, 0];
/// codec.encode(&mut word)?;
/// let sent = word;
/// (word[0], word[1], word[7]) = (0, 0, 13);
/// assert_eq!(codec.decode_with_erasures(&mut word, &[0, 1])?.positions(), [0, 1, 7]);
/// assert_eq!(word, sent);
/// # Ok::<(), bch_decode::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct BchDecoder {
    encoder: Encoder,
    run: Run,
    syndromes: syndromes::Syndromes,
    bytes: Option<bytes::ByteSolver>,
    roots: Roots,
    /// For each position, the locator's root and the factor that turns Forney's quotient into the error value.
    places: Vec<(u64, u64)>,
    /// Whether the code is binary and the run is ρ, ρ², …, so that every other syndrome is a square.
    narrow_binary: bool,
    parameters: Parameters,
}

#[derive(Clone, Debug)]
enum Roots {
    Sieve(sieve::Sieve),
    Chien(poly_ring::RootSearch),
}

impl BchDecoder {
    /// Builds the tables for the code's longest run of zeros.
    pub fn new(code: &impl AsRef<PolynomialCode>) -> Result<Self, Error> {
        let code = code.as_ref();
        let (encoder, run) = (Encoder::new(code)?, Run::longest(code)?);
        let narrow_binary = code.field().size() == 2 && run.first == run.step;
        let bytes = bytes::ByteSolver::new(&run);
        // Binary erasures are filled by two trials, so the locator is then one of errors alone.
        let degree = if narrow_binary { run.len / 2 } else { run.len };
        let chien = || {
            let (start, ratio) =
                (run.inverse_powers(run.step).next().unwrap_or(1), run.roots.power(run.step));
            Roots::Chien(poly_ring::RootSearch::new(run.field(), degree, start, ratio, code.length()))
        };
        let roots = sieve::Sieve::new(&run, degree).map_or_else(chien, Roots::Sieve);
        let places = if narrow_binary {
            Vec::new()
        } else {
            run.inverse_powers(run.step).zip(run.inverse_powers(run.first)).collect()
        };
        let syndromes = syndromes::Syndromes::new(&run, &encoder, narrow_binary);
        Ok(Self { encoder, parameters: run.parameters, run, syndromes, bytes, roots, places, narrow_binary })
    }

    #[inline(always)]
    fn correct(
        &self,
        f: impl Arithmetic,
        remainder: &[u64],
        erasures: &[usize],
        scratch: &mut [u64],
        repair: &mut Repair,
    ) -> Option<()> {
        let (run, len) = (&self.run, self.run.len);
        let (values, scratch) = scratch.split_at_mut(len + run.others.len());
        let (syndromes, scratch) = scratch.split_at_mut(len);
        let (locator, scratch) = scratch.split_at_mut(len + 1);
        self.syndromes.compute(&self.encoder, run, remainder, values);
        let others = if self.narrow_binary {
            for i in 0..len {
                let square = || f.product(syndromes[i / 2], syndromes[i / 2]);
                syndromes[i] = f.prepare(if i % 2 == 0 { values[i / 2] } else { square() });
            }
            &values[len.div_ceil(2)..]
        } else {
            syndromes.iter_mut().zip(&*values).for_each(|(prepared, &value)| *prepared = f.prepare(value));
            &values[len..]
        };

        let erased = erasures.iter().map(|&i| f.inv(self.places[i].0));
        let degree =
            key_equation::berlekamp_massey(f, syndromes, erased, self.narrow_binary, locator, scratch)?;
        let locator = &locator[..=degree];
        match &self.roots {
            _ if degree == 0 => {}
            Roots::Sieve(sieve) => sieve.find(locator, repair),
            Roots::Chien(chien) => {
                scratch.iter_mut().zip(locator.iter().rev()).for_each(|(slot, &c)| *slot = c);
                chien.find(&mut scratch[..=degree], |i| repair.push(i, 1));
            }
        }
        if repair.len() != degree {
            return None;
        }
        if !self.narrow_binary {
            key_equation::forney(f, syndromes, locator, &self.places, scratch, repair, |value| {
                run.roots.embedding().restrict(value)
            });
        }
        let explained = |(&e, &syndrome): (&u64, &u64)| {
            let term = |(i, value)| f.mul(run.roots.embedding().embed(value), run.power_at(e, i));
            repair.iter().map(term).fold(0, |sum, term| f.add(sum, term)) == syndrome
        };
        (repair.len() == degree && run.others.iter().zip(others).all(explained)).then_some(())
    }
}

impl Solver for BchDecoder {
    #[inline]
    fn encoder(&self) -> &Encoder {
        &self.encoder
    }

    fn solves_erasures(&self) -> bool {
        !self.narrow_binary
    }

    fn solve(&self, remainder: &[u64], erasures: &[usize], repair: &mut Repair) -> Result<(), CodecError> {
        if let Some(result) = self.bytes.as_ref().and_then(|bytes| bytes.solve(remainder, erasures, repair)) {
            return result;
        }
        let len = 7 * (self.run.len + 1) + self.run.others.len();
        let correct = |repair: &mut Repair, scratch: &mut [u64]| with_arithmetic!(self.run.field(), f => self.correct(f, remainder, erasures, scratch, repair));
        repair.with_scratch(len, correct).ok_or(CodecError::Uncorrectable)
    }
}

cyclic_codes::codec_from_solver!(BchDecoder);
