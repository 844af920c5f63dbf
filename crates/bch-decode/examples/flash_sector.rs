//! Protects a flash sector as Linux does, and repairs it after some bits have flipped.

use bch_decode::{Error, presets};

fn main() -> Result<(), Error> {
    let codec = presets::nand(512, 8)?.framed()?;
    let mut sector: [u8; 512] = std::array::from_fn(|i| i as u8);
    let mut ecc = vec![0; codec.parity_len()];
    codec.encode(&sector, &mut ecc)?;

    sector[100] ^= 0b101;
    ecc[0] ^= 0x80;
    for bit in codec.decode(&mut sector, &mut ecc)?.positions() {
        println!("repaired byte {}, bit {} from the top", bit / 8, bit % 8);
    }
    Ok(())
}
