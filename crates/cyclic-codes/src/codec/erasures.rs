use crate::{CodecError, Parameters, Repair, Symbols, with_symbols};
use smallvec::SmallVec;

/// Checks a caller's erasures and hands them on in rising order.
#[inline(always)]
pub(crate) fn with_sorted<R>(
    erasures: &[usize],
    length: usize,
    limit: usize,
    work: impl FnOnce(&[usize]) -> Result<R, CodecError>,
) -> Result<R, CodecError> {
    let mut copy = SmallVec::<[usize; 128]>::new();
    let mut erasures = erasures;
    if !erasures.is_empty() {
        if !erasures.is_sorted() {
            copy.extend_from_slice(erasures);
            copy.sort_unstable();
            erasures = &copy;
        }
        check(erasures, length, limit)?;
    }
    work(erasures)
}

fn check(sorted: &[usize], length: usize, limit: usize) -> Result<(), CodecError> {
    if let Some(&last) = sorted.last().filter(|&&last| last >= length) {
        Err(CodecError::ErasureOutside(last))
    } else if let Some(pair) = sorted.windows(2).find(|pair| pair[0] == pair[1]) {
        Err(CodecError::ErasureRepeated(pair[0]))
    } else if sorted.len() > limit {
        Err(CodecError::TooManyErasures { count: sorted.len(), limit })
    } else {
        Ok(())
    }
}

type Word = SmallVec<[u64; 128]>;

const MAX_FILLS: u64 = 1 << 20;

/// Errors and erasures through a decoder of errors alone.
///
/// In a binary word, all zeros or all ones get half of the erasures right. Otherwise every value is tried in just
/// enough erasures to bring the rest within the radius.
pub fn locate_by_filling(
    parameters: &Parameters,
    word: Symbols<'_>,
    erasures: &[usize],
    repair: &mut Repair,
    locate: impl Fn(Symbols<'_>, &mut Repair) -> Result<(), CodecError>,
) -> Result<(), CodecError> {
    if erasures.is_empty() {
        return locate(word, repair);
    }
    let (q, mut received) = (parameters.alphabet, Word::new());
    with_symbols!(word => received.extend(word.iter().map(|&symbol| u64::from(symbol))));
    let errors = parameters.distance.checked_sub(erasures.len() + 1).ok_or(CodecError::Uncorrectable)? / 2;
    let guessed = (errors + erasures.len()).saturating_sub(parameters.radius) as u32;
    let fills = if q == 2 { 2 } else { q.saturating_pow(guessed) };
    for fill in 0..fills.min(MAX_FILLS) {
        let (mut trial, mut digits) = (received.clone(), fill);
        for &i in erasures {
            (trial[i], digits) = if q == 2 { (fill, 0) } else { (digits % q, digits / q) };
        }
        repair.clear();
        let erased = |i: &usize| erasures.binary_search(i).is_ok();
        if locate(trial.as_slice().into(), repair).is_ok()
            && repair.positions().iter().filter(|i| !erased(i)).count() <= errors
        {
            parameters.correct(&mut trial, repair);
            repair.rewrite(|i, value| (!erased(&i)).then_some((i, value)));
            erasures.iter().for_each(|&i| repair.push(i, parameters.subtract(received[i], trial[i])));
            return Ok(());
        }
    }
    Err(if fills > MAX_FILLS { CodecError::OutOfBudget(MAX_FILLS) } else { CodecError::Uncorrectable })
}
