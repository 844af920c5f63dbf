//! Whatever parses is printed in a form that parses to the same polynomial.

#![no_main]

use cyclic_codes::{Field, Poly};
use std::sync::LazyLock;

static FIELDS: LazyLock<[Field; 5]> =
    LazyLock::new(|| [2, 7, 9, 256, u64::MAX - 58].map(cyclotome_tests::gf));

libfuzzer_sys::fuzz_target!(|text: &str| {
    for field in &*FIELDS {
        if let Ok(f) = Poly::parse(field, text) {
            assert_eq!(Poly::parse(field, &format!("{f}")).as_ref(), Ok(&f));
            assert_eq!(Poly::parse(field, &format!("{f:#}")).as_ref(), Ok(&f));
        }
    }
    if let Ok(f) = text.parse::<Poly>() {
        assert_eq!(f.to_string().parse().as_ref(), Ok(&f));
    }
});
