//! `limbgcd steps`: a classical method, as a textbook would print it.

use std::io::{self, Write};

use clap::{Args, ValueEnum};
use limbgcd::Int;
use limbgcd::classic::{self, Base, Method, Step};

use crate::options::{Operands, Options};

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum MethodName {
    Subtraction,
    Division,
    LeastRemainder,
    Stein,
    Harris,
    Daykin,
    Extended,
    Berlekamp,
}

impl MethodName {
    pub fn method(self, base: Base) -> Method {
        match self {
            Self::Subtraction => Method::Subtraction,
            Self::Division | Self::Extended | Self::Berlekamp => Method::Division,
            Self::LeastRemainder => Method::LeastRemainder,
            Self::Stein => Method::Stein,
            Self::Harris => Method::Harris,
            Self::Daykin => Method::Daykin(base),
        }
    }

    pub fn is_table(self) -> bool {
        matches!(self, Self::Extended | Self::Berlekamp)
    }

    pub fn label(self) -> String {
        self.to_possible_value().map(|value| value.get_name().to_owned()).unwrap_or_default()
    }
}

#[derive(Args)]
pub struct Steps {
    /// The method; `extended` and `berlekamp` are tables of division with cofactors
    #[arg(long, default_value = "division")]
    method: MethodName,
    /// Print the number of steps alone
    #[arg(long)]
    pub count: bool,
    /// Refuse a run of more steps than this
    #[arg(long, value_name = "N", default_value_t = 1_000_000)]
    max_steps: usize,
    /// The base for Daykin's method
    #[arg(long, default_value_t = 10)]
    base: u64,
    #[command(flatten)]
    pub operands: Operands,
}

/// The steps of subtraction or Daykin's method, which may be too many to run: they follow from the
/// sum of the quotients. `None` for the other methods.
pub fn count_from_quotients(method: Method, a: &Int, b: &Int) -> Option<Int> {
    let skipped = match method {
        Method::Subtraction => 1,
        Method::Daykin(_) => 0,
        _ => return None,
    };
    let terms =
        limbgcd::theory::continued_fraction(&a.abs(), &b.abs()).ok().filter(|_| !a.is_zero());
    Some(terms.map_or(Int::ZERO, |terms| terms.iter().sum::<Int>() - Int::from(skipped)))
}

impl Steps {
    pub fn trace(&self, a: &Int, b: &Int) -> Result<Trace, Box<dyn std::error::Error>> {
        let method = self.method.method(Base::new(self.base)?);
        let hopeless = count_from_quotients(method, a, b)
            .is_some_and(|count| count > Int::from(self.max_steps));
        let mut steps = classic::steps(method, a, b);
        let count = if hopeless { 0 } else { steps.by_ref().take(self.max_steps).count() };
        if steps.next().is_some() {
            let advice = match method {
                Method::Division => "division needs a higher --max-steps",
                _ => "try --method division, or a higher --max-steps",
            };
            return Err(format!("this takes more than {} steps; {advice}", self.max_steps).into());
        }
        let operands = [a.abs(), b.abs()];
        Ok(Trace { name: self.method, method, operands, gcd: steps.gcd(), count })
    }
}

/// A run that is known to be short enough to print.
pub struct Trace {
    name: MethodName,
    method: Method,
    operands: [Int; 2],
    gcd: Int,
    pub count: usize,
}

impl Trace {
    pub fn write(&self, options: &Options, out: &mut dyn Write) -> io::Result<()> {
        let ([a, b], show) = (&self.operands, |value: &Int| options.show(value));
        let width = show(a.max(b)).len() + 2;
        let mut row = |cells: &[String]| {
            // A format width cannot be as large as an operand may be.
            let pad = |cell: &String| " ".repeat(width.saturating_sub(cell.len())) + cell;
            writeln!(out, "{}", String::from_iter(cells.iter().map(pad)).trim_end())
        };
        match self.name {
            MethodName::Extended => {
                row(&["r", "x", "y", "q"].map(str::to_owned))?;
                classic::saunderson_table(a, b).try_for_each(|it| {
                    let quotient = it.q.as_ref().map(show).unwrap_or_default();
                    row(&[show(&it.r), show(&it.x), show(&it.y), quotient])
                })?;
            }
            MethodName::Berlekamp => {
                row(&["r", "p", "q"].map(str::to_owned))?;
                classic::berlekamp_table(a, b)
                    .try_for_each(|it| row(&[it.r, it.p, it.q].each_ref().map(show)))?;
            }
            _ => classic::steps(self.method, a, b)
                .try_for_each(|step| writeln!(out, "{}", self.equation(&step, show)))?,
        }
        let plural = if self.count == 1 { "" } else { "s" };
        write!(out, "gcd = {} in {} step{plural}", show(&self.gcd), self.count)
    }

    fn equation(&self, step: &Step, show: impl Fn(&Int) -> String) -> String {
        let (left, right, result) = (show(&step.left), show(&step.right), show(&step.result.abs()));
        let sign = if step.result.is_negative() { '-' } else { '+' };
        let equation = match &step.quotient {
            Some(quotient) => format!("{left} = {} * {right} {sign} {result}", show(quotient)),
            None if self.name == MethodName::Daykin => format!("{left} + {right} = {result}"),
            None => format!("{left} - {right} = {result}"),
        };
        match step.twos {
            0 => equation,
            twos => format!("{equation}, then divide by 2^{twos}"),
        }
    }
}
