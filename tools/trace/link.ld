/* The program starts above address 0, and has no unwinding. */
ENTRY(leaky_branch)
SECTIONS {
    . = 0x10000;
    .text : { *(.text .text.*) }
    /DISCARD/ : { *(.ARM.exidx .ARM.exidx.*) }
}
