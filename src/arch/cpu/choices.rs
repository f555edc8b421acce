//! The private keys of `tuning/thresholds.txt`, each as a method of `Cpu`.
#![allow(dead_code, reason = "a target uses only the keys of its own kernels and features")]

use super::detect::{Backend, Cpu};
use super::generation::Generation;

include!(concat!(env!("OUT_DIR"), "/choices.rs"));
