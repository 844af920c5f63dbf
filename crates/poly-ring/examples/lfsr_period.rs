//! The period of a shift register is the order of its feedback polynomial.

use poly_ring::{Error, Poly};

fn main() -> Result<(), Error> {
    for feedback in ["x^31 + x^28 + 1", "0x11021", "x^127 + x + 1"] {
        let f: Poly = feedback.parse()?;
        println!("{f}: period {}, maximal: {}", f.order()?, f.is_primitive()?);
    }
    Ok(())
}
