// Package dpuboot is the boot protocol of the digital processing units (DPUs)
// of Herschel's three instruments, after HERS-GEN-MA-CGS-001 (CGS-001).
//
// A DPU is an ADSP-21020 signal processor with three memories. It runs 48-bit
// instructions from program memory, keeps two copies of its application in
// EEPROM, which survives switch-off, and has data memory for everything else.
// At switch-on a small program in read-only memory (ROM) tests all three,
// reports, and waits. Ground then either forces a boot from EEPROM, or uploads
// another application into data memory and has that started.
//
//   - A [Program] is what a linker made; [ReadExecutable] reads one.
//   - [Pack] cuts it into an [Image], a chain of checksummed pages.
//   - [Command] and [Write] are the telecommands, and a [Report] is any answer.
//   - A [ROM] is the on-board side, and takes injected [Faults].
//   - An [Uploader] is the ground side.
//
// The ROM loads and verifies programs but does not execute them. All packets
// have the [pus.HerschelPlanck] profile.
package dpuboot
