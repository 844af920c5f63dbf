use super::{ByteMap, Vector};
use core::array::from_fn;

/// Plain Rust, for any CPU.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Portable;

impl Vector for Portable {
    type Block = [u8; 16];
    type Map = ByteMap;
    const WIDTH: usize = 16;

    #[inline(always)]
    fn enable<R>(self, kernel: impl FnOnce() -> R) -> R {
        kernel()
    }
    #[inline(always)]
    fn load(self, bytes: &[u8]) -> [u8; 16] {
        bytemuck::pod_read_unaligned(&bytes[..16])
    }
    #[inline(always)]
    fn store(self, bytes: &mut [u8], block: [u8; 16]) {
        bytes[..16].copy_from_slice(&block);
    }
    #[inline(always)]
    fn xor(self, a: [u8; 16], b: [u8; 16]) -> [u8; 16] {
        from_fn(|i| a[i] ^ b[i])
    }
    #[inline(always)]
    fn or(self, a: [u8; 16], b: [u8; 16]) -> [u8; 16] {
        from_fn(|i| a[i] | b[i])
    }
    #[inline(always)]
    fn find(self, block: [u8; 16], byte: u8) -> u64 {
        block.iter().rev().fold(0, |mask, &x| mask << 1 | u64::from(x == byte))
    }
    #[inline(always)]
    fn first(self, block: [u8; 16]) -> u8 {
        block[0]
    }
    #[inline(always)]
    fn shift_down(self, low: [u8; 16], high: [u8; 16]) -> [u8; 16] {
        from_fn(|i| if i < 15 { low[i + 1] } else { high[0] })
    }
    #[inline(always)]
    fn prepare(self, map: &ByteMap) -> ByteMap {
        *map
    }
    #[inline(always)]
    fn apply(self, map: ByteMap, block: [u8; 16]) -> [u8; 16] {
        block.map(|x| map.apply(x))
    }
    #[inline]
    fn clmul(self, a: u64, b: u64) -> u128 {
        // Integer products of every fifth bit: at most 13 terms meet in a column, so carries stay in the gaps.
        const HOLES: u128 = 0x2108_4210_8421_0842_1084_2108_4210_8421;
        let mut product = 0;
        for column in 0..5 {
            let part = |x: u64, i: usize| u128::from(x & ((HOLES as u64) << i));
            let sum = (0..5).fold(0, |sum, i| sum ^ (part(a, i) * part(b, (column + 5 - i) % 5)));
            product |= sum & (HOLES << column);
        }
        product
    }
}
