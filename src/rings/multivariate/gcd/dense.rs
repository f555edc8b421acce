//! Brown's dense interpolation: a gcd in one variable at each point of a grid, and then Newton's formula along
//! each axis. The grid keeps to a bound on the total degree, which in n variables saves up to n! times.

use alloc::vec;
use alloc::vec::Vec;

use super::images::{self, Image};
use super::problem::{GCD, Interpolation, Problem, Values, only};
use super::random::Random;
use crate::limbs::Scratch;
use crate::progress;
use crate::rings::integral::Reducer;
use crate::rings::modular::Field;
use crate::rings::multivariate::kronecker::most_terms;
use crate::rings::multivariate::table::{Table, degree};

/// The step that gives the last variable of a sorted polynomial a value.
struct Level {
    /// That of the variable, in each term.
    exponents: Vec<u32>,
    /// The length of each run of terms that differ only there.
    runs: Vec<u32>,
}

impl Level {
    fn fold(&self, f: Field, values: &[u64], powers: &[u64]) -> Vec<u64> {
        let (mut values, mut exponents) = (values, &self.exponents[..]);
        let term = |(&value, &at): (&u64, &u32)| (value, powers[at as usize]);
        let sum = |&len: &u32| {
            let (own, exponents) =
                (values.split_off(..len as usize), exponents.split_off(..len as usize));
            let (own, exponents) = own.zip(exponents).unwrap_or_default();
            f.plain_dot(own.iter().zip(exponents).map(term))
        };
        self.runs.iter().map(sum).collect()
    }
}

/// How to evaluate a polynomial, from the last variable to the second.
struct Plan {
    /// The terms in lexicographic order.
    order: Vec<usize>,
    levels: Vec<Level>,
    /// The exponents of the main variable that are then left.
    exponents: Vec<u64>,
}

impl Plan {
    fn new(table: &Table<'_>) -> Self {
        let order = table
            .columns
            .iter()
            .rfold(Vec::from_iter(0..table.len()), |order, it| sorted_by(&order, it));
        // Each term, and the first variable in which it differs from the one before.
        let mut rows = Vec::from_iter(order.iter().map(|&row| (row, 0)));
        for (at, pair) in order.windows(2).enumerate() {
            rows[at + 1].1 =
                table.columns.iter().take_while(|it| it[pair[0]] == it[pair[1]]).count();
        }
        let level = |(variable, column): (usize, &Vec<u64>)| {
            let exponents = rows.iter().map(|row| column[row.0] as u32).collect();
            let runs =
                rows.chunk_by(|_, next| next.1 >= variable).map(|run| run.len() as u32).collect();
            rows.retain(|row| row.1 < variable);
            Level { exponents, runs }
        };
        let levels = table.columns.iter().enumerate().skip(1).rev().map(level).collect();
        Self { order, levels, exponents: rows.iter().map(|row| table.columns[0][row.0]).collect() }
    }
}

/// A stable sort by counting.
fn sorted_by(rows: &[usize], column: &[u64]) -> Vec<usize> {
    let (mut places, mut sorted) = (vec![0; degree(column) as usize + 2], vec![0; rows.len()]);
    column.iter().for_each(|&exponent| places[exponent as usize + 1] += 1);
    (1..places.len()).for_each(|at| places[at] += places[at - 1]);
    for &row in rows {
        let place = &mut places[column[row] as usize];
        (sorted[*place], *place) = (row, *place + 1);
    }
    sorted
}

pub(super) struct Dense<'a> {
    problem: &'a Problem<'a>,
    plans: [Plan; 3],
    target: usize,
    /// The degree of the target along each axis. The first axis is the last variable.
    bounds: Vec<usize>,
    /// Its total degree, without the main variable.
    total: usize,
    /// For each axis, the index of each point on it. The points are in lexicographic order.
    grid: Vec<Vec<usize>>,
    columns: Vec<Vec<u64>>,
}

impl<'a> Dense<'a> {
    /// For sides of low degree, given the values of their terms at a random point, as in `Problem::evaluate`. `None` if the grid would
    /// have more than `most` points.
    pub(super) fn new(
        problem: &'a Problem<'a>,
        f: Field,
        mut values: Values,
        most: usize,
        random: &mut Random,
        s: &mut Scratch<'_>,
    ) -> Option<Self> {
        let ([a, b, leading], variables) = (problem.tables, problem.variables());
        let main = random.point(1);
        (0..2).for_each(|side| {
            images::evaluate(f, &problem.tables[side].columns[..1], &main, &mut values[side])
        });
        // With a variable's value times z in its place, the gcd in z shows the gcd's degree in that variable.
        let mut own = Vec::new();
        for variable in (1..variables).filter(|_| variables > 2) {
            own.push(images::gcd(f, problem.sides(variable, &values), s)?.len() as u64 - 1);
        }
        let totals =
            [a, b, leading].map(|table| table.weighted((0..variables).map(|at| u64::from(at > 0))));
        let image = |side: usize| Image {
            exponents: &totals[side],
            values: &values[side],
            degree: degree(&totals[side]),
        };
        let common = images::gcd(f, [image(0), image(1)], s)?;
        // The cofactors may share a power of z, so only the rest is sure to be the gcd's.
        let (total, low) = (common.len() as u64 - 1, common.iter().position(|&it| it != 0)? as u64);
        own.resize(variables - 1, total);
        let shape = |target: usize| {
            let bound = |own: u64, side: u64, scale: &[u64]| {
                degree(scale) + if target == GCD { own } else { side.saturating_sub(own) }
            };
            let bounds = (1..variables).rev().map(|at| {
                let most = problem.bound(target, at);
                bound(own[at - 1], most, &leading.columns[at]).min(most)
            });
            let own = if target == GCD { total } else { total - low };
            (target, Vec::from_iter(bounds), bound(own, degree(&totals[target]), &totals[2]))
        };
        // The image of a cofactor costs a division more.
        let cost = |(target, bounds, total): &(usize, Vec<u64>, u64)| {
            let each = if *target == GCD { 4 } else { 5 * problem.handicap(*target) as u64 };
            most_terms(bounds.clone(), *total).saturating_mul(each)
        };
        let (target, bounds, total) = problem.targets().map(shape).min_by_key(cost)?;
        let (bounds, total) =
            (Vec::from_iter(bounds.iter().map(|&it| it as usize)), total as usize);
        let len = problem.len_of(target);

        let (mut grid, mut sums): (Vec<Vec<usize>>, _) = (Vec::new(), vec![0]);
        for &bound in &bounds {
            let branches = sums
                .iter()
                .enumerate()
                .flat_map(|(at, sum)| (0..=bound.min(total - sum)).map(move |index| (at, index)));
            let (parents, indices): (Vec<usize>, Vec<usize>) =
                branches.take(most.saturating_add(1)).unzip();
            sums =
                Vec::from_iter(parents.iter().zip(&indices).map(|(&at, index)| sums[at] + index));
            grid.iter_mut().for_each(|axis| *axis = parents.iter().map(|&at| axis[at]).collect());
            grid.push((sums.len() <= most).then_some(indices)?);
        }
        let spread = |axis: &Vec<usize>| {
            axis.iter().flat_map(|&index| core::iter::repeat_n(index as u64, len)).collect()
        };
        let main = (0..len as u64).cycle().take(sums.len() * len).collect();
        let columns = [main].into_iter().chain(grid.iter().rev().map(spread)).collect();
        Some(Self {
            problem,
            plans: problem.tables.map(Plan::new),
            target,
            bounds,
            total,
            grid,
            columns,
        })
    }

    /// Appends the images at all the points that go on from these values. Each axis has its start, plus 0, 1, 2, ….
    fn visit(
        &self,
        (f, starts): (Field, &[u64]),
        (axis, left): (usize, usize),
        values: &Values,
        out: &mut Vec<u64>,
        s: &mut Scratch<'_>,
    ) -> Option<()> {
        let (problem, mut powers) = (self.problem, Vec::new());
        let Some(&bound) = self.bounds.get(axis) else {
            let image = |side: usize| Image {
                exponents: &self.plans[side].exponents,
                values: &values[side],
                degree: problem.degrees[side][0],
            };
            let found =
                problem.images(f, ([image(0), image(1)], &values[2]), only(self.target), s)?;
            out.extend_from_slice(&found[self.target]);
            return Some(());
        };
        let [a, b] = problem.degrees.each_ref().map(|degrees| degrees[self.bounds.len() - axis]);
        (0..=bound.min(left)).try_for_each(|index| {
            f.fill_powers(
                &mut powers,
                f.add(starts[axis], f.import(index as u64)),
                a.max(b) as usize + 1,
            );
            let next = core::array::from_fn(|side| {
                self.plans[side].levels[axis].fold(f, &values[side], &powers)
            });
            self.visit((f, starts), (axis + 1, left - index), &next, out, s)
        })
    }

    /// For each point that has one before it on an axis: that one, itself, and its index on the axis.
    fn neighbours(&self, axis: usize) -> Vec<[usize; 3]> {
        let points = || self.grid[axis].iter().copied().enumerate();
        let is_inside =
            |at: usize| self.grid.iter().map(|axis| axis[at]).sum::<usize>() < self.total;
        // A step along an axis keeps the order of points.
        let lower = points().filter(|&(at, index)| index < self.bounds[axis] && is_inside(at));
        lower
            .zip(points().filter(|point| point.1 > 0))
            .map(|((from, _), (to, index))| [from, to, index])
            .collect()
    }
}

impl Interpolation for Dense<'_> {
    fn target(&self) -> usize {
        self.target
    }

    fn columns(&self) -> &[Vec<u64>] {
        &self.columns
    }

    fn residues(
        &self,
        reducer: &Reducer,
        random: &mut Random,
        s: &mut Scratch<'_>,
    ) -> Option<Vec<u64>> {
        let (f, starts, len) =
            (reducer.f, random.point(self.bounds.len()), self.problem.len_of(self.target));
        let unsorted = self.problem.residues(reducer);
        let values = core::array::from_fn(|side| {
            self.plans[side].order.iter().map(|&row| unsorted[side][row]).collect()
        });
        let mut out = Vec::with_capacity(self.columns[0].len());
        self.visit((f, &starts), (0, self.total), &values, &mut out, s)?;

        fn pair(
            all: &mut [u64],
            len: usize,
            [from, to, _]: [usize; 3],
        ) -> impl Iterator<Item = (&mut u64, &mut u64)> {
            progress::pause(len);
            let (lower, upper) = all.split_at_mut(to * len);
            lower[from * len..][..len].iter_mut().zip(upper)
        }
        let axes = Vec::from_iter((0..self.bounds.len()).map(|axis| self.neighbours(axis)));
        // The points are 1 apart, so a divided difference is a plain one over a factorial.
        for (steps, &bound) in axes.iter().zip(&self.bounds) {
            for round in 1..=bound.min(self.total) {
                for &step in steps.iter().rev().filter(|step| step[2] >= round) {
                    pair(&mut out, len, step)
                        .for_each(|(lower, upper)| *upper = f.sub(*upper, *lower));
                }
            }
        }
        let inverses = inverse_factorials(f, self.total);
        for (at, image) in out.chunks_mut(len).enumerate() {
            f.scale(
                image,
                self.grid.iter().fold(f.one, |all, axis| f.mul(all, inverses[axis[at]])),
            );
        }
        // From Newton's basis to powers, by Horner's rule.
        for ((steps, &bound), &start) in axes.iter().zip(&self.bounds).zip(&starts) {
            for round in (0..bound.min(self.total)).rev() {
                let x = f.add(start, f.import(round as u64));
                for &step in steps.iter().filter(|step| step[2] > round) {
                    pair(&mut out, len, step)
                        .for_each(|(lower, upper)| *lower = f.sub(*lower, f.mul(x, *upper)));
                }
            }
        }
        Some(out)
    }
}

fn inverse_factorials(f: Field, last: usize) -> Vec<u64> {
    let factors = (1..=last as u64).map(|factor| f.import(factor));
    let mut inverses =
        vec![f.invert(factors.clone().fold(f.one, |all, it| f.mul(all, it))); last + 1];
    (0..last)
        .rev()
        .zip(factors.rev())
        .for_each(|(at, it)| inverses[at] = f.mul(inverses[at + 1], it));
    inverses
}
