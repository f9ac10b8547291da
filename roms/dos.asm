; Acolyte DOS: an 8K ROM for the DISCiPLE (assembled with DISCIPLE=1) and the +D (DISCIPLE=0). This
; file only puts the others in order. docs/dos.md describes the DOS as its users see it.
;
; The board replaces the BASIC ROM when the Z80 fetches an opcode from one of a few "trap"
; addresses, and stays until the DOS pages it out. So there are four ways in:
;   RST 8 and a command code    on_rst_8, then decode_rst_8     for machine code
;   RST 8 and a BASIC report    on_rst_8, then on_basic_report  for the DOS's statements
;   the interrupt               on_interrupt                    to take over the printer channel
;   the snapshot button         on_button
; BASIC also calls 0008 to print to one of the DOS's channels, or to read from one: on_channel_call.
;
; The comments use these words:
;   board      the DISCiPLE or the +D, with its 8K of ROM and 8K of RAM
;   UFIA       24 bytes that describe a file: its drive, type, name and header
;   request    the UFIA of the file that the statement or command code asks for
;   entry      a file's 256 bytes in the directory
;   channel    the record of an open file, with a buffer for one sector
;   DFCA       the channel in the board's RAM, in which every file is opened
;   link       the last two bytes of a sector: the track and sector of the file's next one
;   payload    the other bytes of a sector: 510, or 254 in single density
;   fail       to raise a DOS error, which does not return to the caller (errors.asm)
;
; A routine may change any register unless its comment says what it keeps or changes. IY is the
; exception: it points at ERR_NR, as BASIC needs, and only the button's code and snapshots change
; it. A row of registers such as DEHL is one number, with its high part first. Addresses in comments
; are hexadecimal. Labels that begin with an underscore are local (pasmo --alocal).

        include "board.inc"
        include "basic_rom.inc"
        include "workspace.inc"
        include "macros.inc"

        org ROM

; The low page holds the trap addresses, which the hardware fixes, and the code that runs while the
; board comes and goes. Tables fill the gaps. On a DISCiPLE it ends at offset 0292.
        include "vectors.asm"
        include "messages.asm"
        include "utilities.asm"
        include "paging.asm"
        include "interrupt.asm"

; All the rest relies on these.
        include "startup.asm"
        include "errors.asm"
        include "text.asm"

; These drive the disk, in layers from the controller chip up to files.
        include "wd1772.asm"
        include "sectors.asm"
        include "directory.asm"
        include "long_directory.asm"
        include "channel.asm"
        include "file_read.asm"
        include "file_write.asm"

; These are the command codes, which machine code calls.
        include "codes.asm"
        include "random_access.asm"

; These are the BASIC statements.
        include "statements.asm"
        include "parser.asm"
        include "transfer_syntax.asm"
        include "load.asm"
        include "save.asm"
        include "catalogue.asm"
        include "housekeeping.asm"
        include "copy.asm"
        include "format.asm"
        include "streams.asm"

; These serve the snapshot button and the printer.
        include "button.asm"
        include "snapshot.asm"
        include "sinclair_snapshot.asm"
        include "printer.asm"
        include "screen_dump.asm"

; The symbol file shows how much room is left in the ROM.
FREE_BYTES equ ROM+ROM_SIZE-$
        pad_to ROM_SIZE
