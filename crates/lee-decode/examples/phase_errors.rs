//! On 13-PSK, noise moves a symbol to a neighbour. Twelve check symbols undo six such steps.

use lee_decode::{Berlekamp, BerlekampDecoder, Codec, Error};

fn main() -> Result<(), Error> {
    let codec = BerlekampDecoder::new(&Berlekamp::new(13, 84, 6).build()?)?;
    let mut word: Vec<u8> = (0..84).map(|i| i % 13).collect();
    codec.encode(&mut word)?;
    for (i, step) in [(5, 1), (17, 12), (40, 2), (41, 1), (83, 12)] {
        word[i] = (word[i] + step) % 13;
    }
    println!("errors by position: {:?}", codec.decode(&mut word)?);
    Ok(())
}
