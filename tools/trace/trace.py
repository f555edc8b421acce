"""trace.py PROGRAM...: runs the probes in each program under an emulator, on different secrets.

Each program's name starts with its target.

Fails unless each probe gives the right answers, always runs through the same blocks and addresses,
keeps to the documented stack, and wipes it; and unless both leaky controls are caught.
"""

import math
import random
import sys
from dataclasses import dataclass
from pathlib import Path

import unicorn
from elftools.elf.elffile import ELFFile
from elftools.elf.sections import SymbolTableSection
from unicorn import arm64_const as arm64
from unicorn import arm_const as arm
from unicorn import riscv_const as riscv

# The layout of `Case`, and the heap, are those of probes.rs.
CASE, FIELD = 0x2000_0000, 8 * 16
STACK_LIMIT, STACK_TOP, RAM_SIZE = 0x2000_1000, 0x2001_0000, 0x2_0000
RETURN = 0x800
THUMB_STATE = 1 << 24
MOST_INSTRUCTIONS = 20_000_000


def stack_allowed(kind: str, limbs: int, neon: bool) -> int:
    """The bytes that the documentation of `fixed` and of `ct` states."""
    return (1600 if kind == "fixed" else 2900 if neon else 1900) + 280 * limbs


@dataclass(frozen=True)
class Machine:
    architecture: int
    mode: int
    argument: int
    stack: int
    link: int
    counter: int
    # The low bit of a Thumb address is set.
    thumb: int = 0


MACHINES = {
    "EM_ARM": Machine(
        unicorn.UC_ARCH_ARM,
        unicorn.UC_MODE_THUMB | unicorn.UC_MODE_MCLASS,
        arm.UC_ARM_REG_R0,
        arm.UC_ARM_REG_SP,
        arm.UC_ARM_REG_LR,
        arm.UC_ARM_REG_PC,
        thumb=1,
    ),
    "EM_AARCH64": Machine(
        unicorn.UC_ARCH_ARM64,
        unicorn.UC_MODE_ARM,
        arm64.UC_ARM64_REG_X0,
        arm64.UC_ARM64_REG_SP,
        arm64.UC_ARM64_REG_LR,
        arm64.UC_ARM64_REG_PC,
    ),
    "EM_RISCV": Machine(
        unicorn.UC_ARCH_RISCV,
        unicorn.UC_MODE_RISCV32,
        riscv.UC_RISCV_REG_A0,
        riscv.UC_RISCV_REG_SP,
        riscv.UC_RISCV_REG_RA,
        riscv.UC_RISCV_REG_PC,
    ),
}


@dataclass(frozen=True)
class Run:
    blocks: list[int]
    addresses: list[int]
    value: int
    found: bool
    # After each wipe: the stack below its caller, without the bytes that it wrote.
    # Those may hold the probe's registers.
    left: list[bytes]

    def stack(self) -> int:
        return STACK_TOP - min(at for at in self.addresses if at >= STACK_LIMIT)


class Program:
    def __init__(self, path: Path) -> None:
        self.has_if_then = path.name.startswith("thumbv7")
        with path.open("rb") as file:
            elf = ELFFile(file)
            self.machine = MACHINES[elf["e_machine"]]
            self.segments: list[tuple[int, bytes]] = [
                (part["p_vaddr"], part.data().ljust(part["p_memsz"], b"\0"))
                for part in elf.iter_segments("PT_LOAD")
            ]
            table = elf.get_section_by_name(".symtab")
            assert isinstance(table, SymbolTableSection)
            self.functions: dict[str, int] = {
                symbol.name: symbol["st_value"]
                for symbol in table.iter_symbols()
                if symbol["st_info"]["type"] == "STT_FUNC"
            }

    def function_at(self, address: int) -> str:
        return max((at & ~1, name) for name, at in self.functions.items() if at & ~1 <= address)[1]

    def run(self, name: str, a: int, m: int) -> Run:
        machine = self.machine
        cpu = unicorn.Uc(machine.architecture, machine.mode)
        end = max(start + len(data) for start, data in self.segments)
        cpu.mem_map(0, (end | 0xFFFF) + 1)
        cpu.mem_map(CASE, RAM_SIZE, unicorn.UC_PROT_READ | unicorn.UC_PROT_WRITE)
        for start, data in self.segments:
            cpu.mem_write(start, data)
        cpu.mem_write(CASE, a.to_bytes(FIELD, "little") + m.to_bytes(FIELD, "little"))
        cpu.reg_write(machine.argument, CASE)
        cpu.reg_write(machine.stack, STACK_TOP)
        cpu.reg_write(machine.link, RETURN | machine.thumb)

        blocks: list[int] = []
        addresses: list[int] = []

        wiped: list[tuple[int, int]] = []

        def access(_cpu: object, kind: int, address: int, size: int, *_rest: object) -> None:
            addresses.append(address)
            if kind == unicorn.UC_MEM_WRITE:
                wiped.append((address - STACK_LIMIT, size))
            if self.has_if_then:
                # Unicorn saves the state of an `it` block for this hook, and would resume that
                # state in the next block of code.
                cpu.reg_write(arm.UC_ARM_REG_EPSR, THUMB_STATE)

        wipes = {at & ~1 for symbol, at in self.functions.items() if "wipe_stack" in symbol}
        # Where the wipe that is running returns to, and the stack pointer there.
        waiting: dict[int, int] = {}
        left: list[bytes] = []

        def enter(_cpu: object, at: int, *_rest: object) -> None:
            blocks.append(at)
            if at in wipes:
                waiting[cpu.reg_read(machine.link) & ~1] = cpu.reg_read(machine.stack)
                wiped.clear()
            elif at in waiting:
                below = cpu.mem_read(STACK_LIMIT, waiting.pop(at) - STACK_LIMIT)
                for start, size in wiped:
                    below[start : start + size] = bytes(size)
                left.append(bytes(below))

        cpu.hook_add(unicorn.UC_HOOK_BLOCK, enter)
        cpu.hook_add(unicorn.UC_HOOK_MEM_READ | unicorn.UC_HOOK_MEM_WRITE, access)
        cpu.emu_start(self.functions[name], RETURN, count=MOST_INSTRUCTIONS)
        if cpu.reg_read(machine.counter) != RETURN:
            sys.exit(f"error: {name} did not return for {a:#x}, {m:#x}")
        value = int.from_bytes(cpu.mem_read(CASE + 2 * FIELD, FIELD), "little")
        return Run(blocks, addresses, value, any(cpu.mem_read(CASE + 3 * FIELD, 8)), left)


def secrets(a_bits: int, m_bits: int) -> list[tuple[int, int]]:
    """Both parities and orders, common factors, zeros, and carries that run the whole width."""
    draw = random.Random(a_bits).getrandbits
    common = draw(20) << 9
    return [
        (draw(a_bits), draw(m_bits) | 1),
        (draw(a_bits) | 1, draw(m_bits) & ~1),
        (draw(a_bits - 29) * common, draw(m_bits - 29) * common),
        (0, 0),
        (1, 1),
        (2**a_bits - 1, 2**m_bits - 2),
        (2 ** (a_bits - 1), 2**m_bits - 19),
    ]


def jacobi(a: int, m: int) -> int:
    sign = 1
    while a:
        if a % 2 == 0:
            a, sign = a // 2, -sign if m % 8 in (3, 5) else sign
        else:
            a, m, sign = m % a, a, -sign if a % 4 == m % 4 == 3 else sign
    return sign if m == 1 else 0


def expected(function: str, a: int, m: int, bits: int) -> tuple[int, bool]:
    """The value, and whether there is one, for operands of up to so many bits."""
    if function == "gcd":
        return math.gcd(a, m), True
    if function == "lcm":
        return (0, False) if math.lcm(a, m) >> bits else (math.lcm(a, m), True)
    if function == "bytes":
        return (0, False) if a >> 128 else (a, True)
    if function == "jacobi":
        return (jacobi(a, m) + 1, True) if m % 2 else (1, False)
    if m == 0 or math.gcd(a, m) != 1 or (function != "inverse" and m % 2 == 0):
        return 0, False
    return 1 % m if function == "divide" else pow(a, -1, m), True


def leak(program: Program, runs: list[Run]) -> str | None:
    first = runs[0]
    for run in runs[1:]:
        if run.blocks != first.blocks:
            pairs = zip(first.blocks, first.blocks[1:], run.blocks[1:], strict=False)
            last = next(before for before, one, other in pairs if one != other)
            return f"a branch, after {last:#x} in {program.function_at(last)}"
    return "an address" if any(run.addresses != first.addresses for run in runs) else None


def check(path: Path) -> list[str]:
    """Prints a line on the program, and returns its faults."""
    program = Program(path)
    faults: list[str] = []
    stacks: dict[tuple[str, int], int] = {}
    probes = sorted(name for name in program.functions if name.startswith("probe_"))
    for name in probes:
        _, function, kind, a_limbs, m_limbs = name.split("_")
        cases = secrets(64 * int(a_limbs), 64 * int(m_limbs))
        runs = [program.run(name, a, m) for a, m in cases]
        for (a, m), run in zip(cases, runs, strict=True):
            if (run.value, run.found) != expected(function, a, m, 64 * int(a_limbs)):
                faults.append(f"{name} is wrong for {a:#x}, {m:#x}")
        if kind != "fixed" and (found := leak(program, runs)):
            faults.append(f"{name} leaks through {found}")
        if kind != "fixed" and not (runs[0].left and all(it.left == runs[0].left for it in runs)):
            faults.append(f"{name} leaves a secret on the stack")
        if kind in ("array", "fixed"):
            key = (kind, int(m_limbs))
            stacks[key] = max(stacks.get(key, 0), *(run.stack() for run in runs))
    neon = path.name.startswith("aarch64") and "softfloat" not in path.name
    for (kind, limbs), used in stacks.items():
        if used > stack_allowed(kind, limbs, neon):
            faults.append(f"{used} bytes of stack for {kind} at {limbs} limbs")
    for name, kind in [("leaky_branch", "a branch"), ("leaky_address", "an address")]:
        found = leak(program, [program.run(name, a, m) for a, m in secrets(64, 64)])
        if not (found or "").startswith(kind):
            faults.append(f"the control {name} is not caught")
    if not probes:
        faults.append("there are no probes")
    print(f"{path.name}: {len(probes)} probes, {len(faults)} faults; stack by limbs {stacks}")
    return [f"{path.name}: {fault}" for fault in faults]


if __name__ == "__main__":
    sys.exit("\n".join(fault for name in sys.argv[1:] for fault in check(Path(name))) or None)
