//! A short set of answers that reaches every kernel, for builds that the whole suite would take too
//! long on, or cannot make.

#[path = "../../tests/suite/float_state.rs"]
mod float_state;
#[path = "../../tests/suite/symbol.rs"]
mod symbol;

/// The answers say nothing about a back end unless it ran.
#[test]
fn the_back_end_is_the_one_that_was_asked_for() {
    let current = limbgcd::Backend::current().to_string();
    assert_eq!(std::env::var("EXPECTED_BACKEND").as_ref().unwrap_or(&current), &current);
}
