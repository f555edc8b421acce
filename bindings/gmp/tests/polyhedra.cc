// A linear program on the Parma Polyhedra Library, which sets the rounding mode as it starts. Its
// numbers grow to tens of thousands of bits.
#include <cfenv>
#include <iostream>
#include <ppl.hh>

using namespace Parma_Polyhedra_Library;

int main() {
    const int variables = 6;
    gmp_randclass random(gmp_randinit_default);
    auto positive_form = [&] {
        Linear_Expression form;
        for (int i = 0; i < variables; i++)
            form += mpz_class(random.get_z_bits(3000) + 1) * Variable(i);
        return form;
    };
    MIP_Problem problem(variables);
    for (int i = 0; i < variables; i++) {
        problem.add_constraint(Variable(i) >= 0);
        for (int row = 0; row < 2; row++)
            problem.add_constraint(positive_form() <= (mpz_class(1) << 3000));
    }
    problem.set_objective_function(positive_form());
    if (problem.solve() != OPTIMIZED_MIP_PROBLEM) return 1;
    mpz_class above, below;
    problem.optimal_value(above, below);
    std::cout << (std::fegetround() == FE_UPWARD ? "upward " : "other ") << above << '/' << below;
}
