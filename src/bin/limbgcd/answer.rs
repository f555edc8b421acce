//! The operations that answer one case, and how their answers are printed.

use std::io::{self, Write};

use clap::Subcommand;
use limbgcd::theory::{self, ContinuedFraction, Solutions};
use limbgcd::{Fraction, Int};

use crate::arguments::{Operands, Options};
use crate::steps::{Steps, Trace};

#[derive(Subcommand)]
pub enum Operation {
    /// A B...: the greatest common divisor
    Gcd(Operands),
    /// A B...: the least common multiple
    Lcm(Operands),
    /// A B: `g x y` with A*x + B*y = g
    Xgcd(Operands),
    /// A M: the inverse of A modulo M
    Inv(Operands),
    /// A N: the Kronecker symbol
    Jacobi(Operands),
    /// A B: the continued fraction of A/B
    Cf(Operands),
    /// R M: the small fraction `n/d` that is R modulo M
    Reconstruct(Operands),
    /// R1 M1 R2 M2...: `x m`, where x modulo m is each R modulo its M
    Crt(Operands),
    /// A1 A2... C: a solution of A1*x1 + A2*x2 + ... = C
    Solve {
        /// Print all solutions, as one of them plus multiples of a basis
        #[arg(long)]
        general: bool,
        #[command(flatten)]
        operands: Operands,
    },
    /// A B: the steps of a classical method
    Steps(Steps),
}

pub enum Answer {
    Numbers(Vec<Int>),
    /// A symbol or a count, which is decimal in any case.
    Plain(i128),
    Fraction(Fraction<Int>),
    Terms(ContinuedFraction<Int>),
    Family(Solutions<Int>),
    Trace(Trace),
}

impl Operation {
    pub fn operands(&self) -> &Operands {
        match self {
            Self::Gcd(operands)
            | Self::Lcm(operands)
            | Self::Xgcd(operands)
            | Self::Inv(operands)
            | Self::Jacobi(operands)
            | Self::Cf(operands)
            | Self::Reconstruct(operands)
            | Self::Crt(operands)
            | Self::Solve { operands, .. }
            | Self::Steps(Steps { operands, .. }) => operands,
        }
    }

    fn expects(&self) -> &'static str {
        match self {
            Self::Gcd(_) | Self::Lcm(_) => "at least 2 operands",
            Self::Crt(_) => "pairs of a residue and a modulus",
            Self::Solve { .. } => "at least one coefficient and then the right-hand side",
            _ => "2 operands",
        }
    }

    /// The answer to one case, if it has one; or the cause for which the case is bad.
    pub fn answer(
        &self,
        values: &[Int],
        options: &Options,
    ) -> Result<Option<Answer>, Box<dyn std::error::Error>> {
        let one = |value| Answer::Numbers(vec![value]);
        Ok(match (self, values) {
            (Self::Gcd(_), [a, b, rest @ ..]) => {
                let gcd = |a: &Int, b: &Int| {
                    limbgcd::gcd_with(options.algorithm.map(Into::into).unwrap_or_default(), a, b)
                };
                Some(one(rest.iter().fold(gcd(a, b), |all, next| gcd(&all, next))))
            }
            (Self::Lcm(_), [_, _, ..]) => Some(one(limbgcd::lcm_all(values))),
            (Self::Xgcd(_), [a, b]) => {
                let found = limbgcd::xgcd(a, b);
                Some(Answer::Numbers(vec![found.gcd, found.x, found.y]))
            }
            (Self::Inv(_), [a, m]) => limbgcd::mod_inverse(a, m).map(one),
            (Self::Jacobi(_), [a, n]) => Some(Answer::Plain(limbgcd::kronecker(a, n).into())),
            (Self::Cf(_), [a, b]) => Some(Answer::Terms(theory::continued_fraction(a, b)?)),
            (Self::Reconstruct(_), [residue, m]) => {
                theory::rational_reconstruction(residue, m)?.map(Answer::Fraction)
            }
            (Self::Crt(_), _) if values.len().is_multiple_of(2) => {
                let class = theory::crt(values.chunks_exact(2).map(|pair| (&pair[0], &pair[1])))?;
                class.map(|class| Answer::Numbers(vec![class.residue, class.modulus]))
            }
            (Self::Solve { general, .. }, [coefficients @ .., target])
                if !coefficients.is_empty() =>
            {
                let all = theory::solve_linear(coefficients, target);
                all.map(|all| {
                    if *general { Answer::Family(all) } else { Answer::Numbers(all.particular()) }
                })
            }
            (Self::Steps(steps), [a, b]) => Some(steps.answer(a, b)?),
            _ => return Err(format!("expected {}, found {}", self.expects(), values.len()).into()),
        })
    }
}

impl Answer {
    pub fn write(&self, options: &Options, out: &mut dyn Write) -> io::Result<()> {
        let list = |values: &[Int], gap: &str| {
            values.iter().map(|value| options.show(value)).collect::<Vec<_>>().join(gap)
        };
        match self {
            Self::Numbers(values) => write!(out, "{}", list(values, " "))?,
            Self::Plain(value) => write!(out, "{value}")?,
            Self::Fraction(found) => write!(
                out,
                "{}/{}",
                options.show(&found.numerator),
                options.show(&found.denominator)
            )?,
            Self::Terms(terms) => {
                for (index, term) in terms.iter().enumerate() {
                    write!(out, "{}{}", ["[", "; ", ", "][index.min(2)], options.show(&term))?;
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
