//! The gcd of two polynomials in text.

use std::fs::File;
use std::io::{Read, Write};
use std::time::Instant;

use clap::Args;
use limbgcd::Int;
use limbgcd::rings::Multivariate;

use crate::failure::{Result, fail};
use crate::input::decoded;
use crate::options::Options;

#[derive(Args)]
pub struct Polynomials {
    /// A polynomial with integer or rational coefficients, such as '3*x^2*y - (z + 1)^3', or @FILE
    #[arg(allow_hyphen_values = true)]
    a: String,
    /// Another
    #[arg(allow_hyphen_values = true)]
    b: String,
}

/// The numerator and the denominator.
fn read(argument: &str, name: &str) -> Result<(Multivariate, Int), String> {
    let Some(path) = argument.strip_prefix('@') else {
        return Multivariate::parse_rational(argument)
            .map_err(|error| format!("the {name} polynomial: {error}"));
    };
    let mut bytes = Vec::new();
    let read = File::open(path).and_then(|file| decoded(file).read_to_end(&mut bytes));
    read.map_err(|error| format!("cannot read {path:?}: {error}"))?;
    let text = str::from_utf8(&bytes).or(Err(format!("{path:?} is neither UTF-8 nor UTF-16")))?;
    Multivariate::parse_rational(text).map_err(|error| format!("{path:?}: {error}"))
}

impl Polynomials {
    pub fn run(&self, options: &Options, out: &mut dyn Write) -> Result {
        if options.changes_numbers() {
            return fail("polygcd reads and prints only plain decimal numbers");
        }
        let (a, b, start) = (read(&self.a, "first")?, read(&self.b, "second")?, Instant::now());
        let mut gcd = a.0.gcd(&b.0);
        if a.1 != Int::ONE || b.1 != Int::ONE {
            // Over the rationals every number is a unit. The gcd is not zero, since zero has no denominator.
            gcd = gcd.exact_quotient(&gcd.content().into()).unwrap_or_default();
        }
        options.report_time(start.elapsed());
        Ok(writeln!(out, "{gcd}")?)
    }
}
