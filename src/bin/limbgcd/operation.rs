//! The operations that answer one case.

use clap::Subcommand;
use limbgcd::{Int, theory};

use crate::answer::Answer;
use crate::input::Purpose;
use crate::options::{Operands, Options};
use crate::steps::Steps;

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
    /// A B: the continued fraction of A/B, which may also be written 415/93 or -2.25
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

    pub fn purpose(&self) -> Purpose {
        match self {
            Self::Cf(_) => Purpose::Ratio,
            Self::Crt(_) | Self::Solve { .. } => Purpose::Coefficients,
            _ => Purpose::Operands,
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
                let algorithm = options.algorithm.map(Into::into).unwrap_or_default();
                let gcd = |a: &Int, b: &Int| limbgcd::gcd_with(algorithm, a, b);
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
            (Self::Steps(steps), [a, b]) if steps.count => {
                Some(Answer::Plain(steps.trace(a, b)?.count as i128))
            }
            (Self::Steps(steps), [a, b]) => Some(Answer::Trace(steps.trace(a, b)?)),
            _ => {
                // A line of 40 digits may be the first of a wrapped number.
                let wrapped = matches!(values, [only] if only.bits() > 128) && !options.join_lines;
                let hint = wrapped.then_some("; for numbers wrapped over lines, pass --join-lines");
                let (wanted, count, hint) = (self.expects(), values.len(), hint.unwrap_or(""));
                return Err(format!("expected {wanted}, found {count}{hint}").into());
            }
        })
    }
}
