//! Berlekamp-Massey and Forney without allocation, on operands that are prepared once.

use cyclic_codes::Repair;
use gf_field::arithmetic::Arithmetic;

/// Sets a zeroed `locator` from prepared syndromes and the locators of the erasures, and returns its length, unless
/// that is past the radius. With `squares`, every second discrepancy is known to be zero.
#[inline(always)]
pub fn berlekamp_massey(
    f: impl Arithmetic,
    syndromes: &[u64],
    erasures: impl ExactSizeIterator<Item = u64>,
    squares: bool,
    locator: &mut [u64],
    scratch: &mut [u64],
) -> Option<usize> {
    let (count, erased, stride) = (syndromes.len(), erasures.len(), 1 + usize::from(squares));
    let (prepared, scratch) = scratch.split_at_mut(count + 1);
    let (mut previous, mut spare) = scratch.split_at_mut(count + 1);
    locator[0] = 1;
    for (done, x) in erasures.enumerate() {
        (0..=done).rev().for_each(|i| locator[i + 1] = f.sub(locator[i + 1], f.mul(x, locator[i])));
    }
    prepared.fill(f.prepare(0));
    (0..=erased).for_each(|i| (prepared[i], previous[i]) = (f.prepare(locator[i]), f.prepare(locator[i])));
    let (mut length, mut previous_length, mut gap, mut scale) = (erased, erased, 1, f.prepare(f.neg(1)));
    let mut k = erased;
    while k < count {
        let terms = prepared[..=length].iter().zip(syndromes[..=k].iter().rev());
        let discrepancy = terms.fold(0, |sum, (&a, &b)| f.add(sum, f.product(a, b)));
        if discrepancy != 0 {
            let (factor, grows) =
                (f.prepare(f.product(f.prepare(discrepancy), scale)), 2 * length <= k + erased);
            if grows {
                if 2 * (k + 1 + erased - length) > count + erased {
                    return None;
                }
                spare[..=length].copy_from_slice(&prepared[..=length]);
            }
            for ((c, prepared), &b) in
                locator[gap..].iter_mut().zip(&mut prepared[gap..]).zip(&previous[..=previous_length])
            {
                *c = f.add(*c, f.product(factor, b));
                *prepared = f.prepare(*c);
            }
            if grows {
                core::mem::swap(&mut previous, &mut spare);
                (previous_length, length, gap) = (length, k + 1 + erased - length, 0);
                scale = f.prepare(f.neg(f.inv(discrepancy)));
            }
        }
        (k, gap) = (k + stride, gap + stride);
    }
    Some(length)
}

/// Gives each position of `repair` its value −ω(x)/(x·σ′(x)) times its factor, and drops those that `restrict` refuses.
#[inline(always)]
pub fn forney(
    f: impl Arithmetic,
    syndromes: &[u64],
    locator: &[u64],
    places: &[(u64, u64)],
    scratch: &mut [u64],
    repair: &mut Repair,
    restrict: impl Fn(u64) -> Option<u64>,
) {
    let degree = locator.len() - 1;
    let (prepared, scratch) = scratch.split_at_mut(degree + 1);
    // For each error: its root, and the two sums. All advance together, so that no product waits for another.
    let errors = &mut scratch.as_chunks_mut::<3>().0[..degree];
    prepared.iter_mut().zip(locator).for_each(|(prepared, &c)| *prepared = f.prepare(c));
    errors.iter_mut().zip(repair.positions()).for_each(|(error, &i)| *error = [f.prepare(places[i].0), 0, 0]);
    let mut multiple = (0..degree).fold(0, |sum, _| f.add(sum, 1));
    for i in (0..degree).rev() {
        let terms = prepared.iter().zip(syndromes[..=i].iter().rev());
        let evaluator = terms.fold(0, |sum, (&a, &b)| f.add(sum, f.product(a, b)));
        let derivative = f.mul(multiple, locator[i + 1]);
        multiple = f.sub(multiple, 1);
        for [x, above, below] in errors.iter_mut() {
            *above = f.add(f.product(f.prepare(*above), *x), evaluator);
            *below = f.product(f.prepare(f.add(*below, derivative)), *x);
        }
    }
    let mut errors = errors.iter();
    repair.rewrite(|i, _| {
        let &[_, above, below] = errors.next().filter(|error| error[2] != 0)?;
        Some((i, restrict(f.mul(f.mul(f.neg(above), f.inv(below)), places[i].1))?))
    });
}
