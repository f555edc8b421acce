//! The answer to one case, and how it is printed.

use std::io::{self, Write};

use limbgcd::theory::{ContinuedFraction, Solutions};
use limbgcd::{Fraction, Int};

use crate::options::Options;
use crate::steps::Trace;

pub enum Answer {
    Numbers(Vec<Int>),
    /// A symbol or a count, which is decimal in any case.
    Plain(i128),
    Fraction(Fraction<Int>),
    Terms(ContinuedFraction<Int>),
    Family(Solutions<Int>),
    Trace(Trace),
}

impl Answer {
    pub fn write(&self, options: &Options, out: &mut dyn Write) -> io::Result<()> {
        let show = |value: &Int| options.show(value);
        let list = |values: &[Int], gap: &str| Vec::from_iter(values.iter().map(show)).join(gap);
        match self {
            Self::Numbers(values) => write!(out, "{}", list(values, " "))?,
            Self::Plain(value) => write!(out, "{value}")?,
            Self::Fraction(it) => write!(out, "{}/{}", show(&it.numerator), show(&it.denominator))?,
            Self::Terms(terms) => {
                for (index, term) in terms.iter().enumerate() {
                    write!(out, "{}{}", ["[", "; ", ", "][index.min(2)], show(&term))?;
                }
                write!(out, "]")?;
            }
            Self::Family(all) => {
                write!(out, "({})", list(&all.particular(), ", "))?;
                for (direction, number) in all.basis().zip(1u64..) {
                    write!(out, " + t{number}*({})", list(&direction, ", "))?;
                }
            }
            Self::Trace(trace) => trace.write(options, out)?,
        }
        writeln!(out)
    }
}
