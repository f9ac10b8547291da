; The trap that comes with every interrupt: 028E on a DISCiPLE, 003A on a +D. It keeps BASIC's
; printer channel pointing at the board, since NEW and a reset put the channel back.

on_interrupt:
        if DISCIPLE
        call swap_memory-ROM
        else
        call initialise_once
        endif
        xor a
        ld (paged_in+1),a

        ld hl,PRINTER_CHANNEL
        ld a,(hl)                       ; a driver that a program has installed stays
        cp 0F4h                         ; 48 BASIC's
        jr z,_standard_driver
        cp 34h                          ; 128 BASIC's
        jr z,_standard_driver
        cp 0A5h                         ; OpenSE's
        jr nz,_printer_done
_standard_driver:
        ld a,(PRINTER_CHANNEL+CHANNEL_LETTER)
        cp 'P'
        jr nz,_printer_done
        ld a,(printer_off)
        or a
        jr nz,_printer_done
        ld (hl),rst_08-ROM
        inc l
        ld (hl),a
_printer_done:

        if DISCIPLE
        ld l,2Fh                        ; the two instructions of BASIC's that the trap covers
        ld de,0FFFFh
        jr _continue_key_scan
        pad_to BASIC_KEY_SCAN
        jp on_interrupt-ROM
_continue_key_scan:
        out (PORT_PAGE),a
        else
; Sinclair's ROM and OpenSE count frames differently, so the count is made here. Both then skip
; their own at 0041 if HL is a ROM address other than 0.
        ld hl,FRAMES
        inc (hl)
        jr nz,_counted
        inc l
        inc (hl)
        jr nz,_counted
        inc l
        inc (hl)
_counted:
        ld h,0
        jp continue_interrupt
        endif

LOW_PAGE_SIZE   equ $-ROM
