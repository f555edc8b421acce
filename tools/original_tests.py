"""original_tests.py FROM TO: adds the unit tests of num-rational to a copy of the patch."""

import re
import sys
from pathlib import Path


def tests(path: Path) -> str:
    text = path.read_text()
    text = text[text.index("#[cfg(test)]") :]
    # The patch has a third field, and no private function `ldexp`.
    text = re.sub(
        r"\bRatio \{\s*numer: ([^,]+),\s*denom: ([^,}]+),?\s*\}", r"Ratio::new_raw(\1, \2)", text
    )
    text = re.sub(r"#\[test\]\s*fn test_ldexp.*?\n    \}\n", "", text, flags=re.DOTALL)
    return text.replace("use super::ldexp;", "")


def main() -> None:
    source, copy = map(Path, sys.argv[1:])
    names = "#[cfg(test)] use core::hash::{Hash, Hasher};\n"
    macros = '#[cfg(all(test, feature = "std"))] #[macro_use] extern crate std as _;\n'
    big = '#[cfg(all(test, feature = "num-bigint"))] use num_bigint::BigInt;\n'
    ours = (copy / "lib.rs").read_text()
    (copy / "lib.rs").write_text(
        f"#![allow(warnings)]\n{ours}{names}{macros}{big}{tests(source / 'lib.rs')}"
    )


if __name__ == "__main__":
    main()
