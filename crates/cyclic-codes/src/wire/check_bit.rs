use crate::codec::erasures::locate_by_filling;
use crate::error::require;
use crate::{Codec, CodecError, Error, Parameters, Repair, Symbol, Symbols, SymbolsMut, with_symbols};
use alloc::{vec, vec::Vec};

/// A binary codec with one more bit at the end: the XOR of some bits of the word.
#[derive(Clone, Debug)]
pub struct CheckBit<C> {
    codec: C,
    covered: Vec<bool>,
    parameters: Parameters,
}

impl<C: Codec> CheckBit<C> {
    /// The overall parity bit, which makes every weight even and so raises an odd distance by one.
    pub fn overall(codec: C) -> Result<Self, Error> {
        let all: Vec<_> = (0..codec.parameters().length).collect();
        let mut extended = Self::over(codec, &all)?;
        extended.parameters.distance += extended.parameters.distance % 2;
        Ok(extended)
    }

    /// The XOR of the bits at `positions`.
    pub fn over(codec: C, positions: &[usize]) -> Result<Self, Error> {
        let inner = codec.parameters();
        let plain = inner.alphabet == 2 && inner.depth == 1;
        require(plain, "q", inner.alphabet, "a check bit needs a binary code that is not interleaved")?;
        let mut covered = vec![false; inner.length];
        for &i in positions {
            require(i < inner.length, "position", i, format_args!("must be below n = {}", inner.length))?;
            covered[i] = true;
        }
        Ok(Self { codec, covered, parameters: Parameters { length: inner.length + 1, ..inner } })
    }

    fn check<S: Symbol>(&self, word: &[S]) -> u64 {
        word.iter()
            .zip(&self.covered)
            .fold(0, |sum, (&bit, &covered)| sum ^ (bit.into() & u64::from(covered)))
    }
}

impl<C: Codec> Codec for CheckBit<C> {
    fn parameters(&self) -> Parameters {
        self.parameters
    }

    fn encode_checked(&self, word: SymbolsMut<'_>) {
        let n = self.covered.len();
        with_symbols!(mut word => {
            self.codec.encode_checked((&mut word[..n]).into());
            word[n] = Symbol::truncate(self.check(word));
        })
    }

    fn locate(&self, word: Symbols<'_>, erasures: &[usize], repair: &mut Repair) -> Result<(), CodecError> {
        let n = self.covered.len();
        locate_by_filling(&self.parameters, word, erasures, repair, |word, repair| {
            let mismatch = with_symbols!(word => {
                self.codec.locate(word[..n].into(), &[], repair)?;
                self.check(word) != u64::from(word[n])
            });
            if repair.positions().iter().fold(mismatch, |odd, &i| odd ^ self.covered[i]) {
                repair.push(n, 1);
            }
            if repair.len() <= self.parameters.radius { Ok(()) } else { Err(CodecError::Uncorrectable) }
        })
    }

    fn extract(&self, word: SymbolsMut<'_>) {
        with_symbols!(mut word => self.codec.extract((&mut word[..self.covered.len()]).into()))
    }

    fn information_set(&self) -> Option<Vec<usize>> {
        self.codec.information_set()
    }
}
