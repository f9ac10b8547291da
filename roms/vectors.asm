; The addresses that the hardware and the RST instructions fix, and the ways out of the board.
;
; No address pages the board out: an OUT does, and the next opcode comes from the BASIC ROM. So
; each way out sits just before an instruction of BASIC's that suits it. On a DISCiPLE this page
; also runs from a copy at 0000, which is where "label-ROM" jumps to.

; The DISCiPLE traps 0001, where the port number reads as a harmless CP E.
continue_start:
        out (PORT_PAGE),a
restart_basic:
        di
        xor a
        jr continue_start

        pad_to 0008h
rst_08: jp on_rst_8-ROM

        pad_to 0010h
rst_10: jp enter_basic-ROM

        pad_to 0018h
rst_18: call_basic BASIC_GET_CHAR
        ret

        pad_to 0020h
rst_20: pop hl
        ld a,(hl)
        jp raise_error

        pad_to 0028h
rst_28: call_basic BASIC_NEXT_CHAR
        ret

        pad_to 0030h
rst_30: bit FLAGS_RUNNING,(iy+FLAGS-ERR_NR)
        ret

        pad_to 0038h
rst_38: ei
        ret

        if !DISCIPLE
        jp on_interrupt
        pad_to 003Fh
continue_interrupt:
        out (PORT_PAGE),a
        endif

; The 128's editor ROM has a RET at 0049.
        pad_to 0046h
        ei
page_out_to_editor:
        out (PORT_PAGE),a

default_settings:
        db 7                            ; border_mask
        db 80+128,80+128                ; capacities
        db 6                            ; step_time
        db 0                            ; network station
        db 80,0,12,1,0,1,0              ; the printer's
DEFAULT_SETTINGS_SIZE equ $-default_settings

default_state:
        dw SIGNATURE_VALUE
        db 1                            ; drive
        db UNKNOWN_TRACK                ; parked_track
        db 2,2                          ; sector_pages
        db 2,STATUS_BUSY+STATUS_DRQ     ; transfer_passes
DEFAULT_STATE_SIZE equ $-default_state

        pad_to 0066h
nmi:
        if DISCIPLE
        call swap_memory-ROM
        endif
        jp on_button

; Every 48 BASIC has a RET at 007C.
        pad_to 0079h
        ei
page_out:
        out (PORT_PAGE),a
