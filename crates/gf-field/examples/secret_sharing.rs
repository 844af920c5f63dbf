//! Shamir's sharing of one byte: any three of five shares give it back, by solving a linear system.

use gf_field::{Error, Field, Matrix};

fn main() -> Result<(), Error> {
    let field = Field::new(256)?;
    let powers = |x| field.powers(x).take(3).collect::<Vec<_>>();
    let polynomial = [42, 0x9c, 0x17];
    let share = |x| field.dot(&powers(x), &polynomial);

    let holders = [1, 4, 5];
    let recovered = Matrix::from_rows(&field, &holders.map(powers))?.solve(&holders.map(share))?;
    println!("shares {:?} give {recovered:?}", holders.map(share));
    Ok(())
}
