; Preparing the board's RAM, which holds noise at power-on and survives a reset.

SIGNATURE_VALUE equ 0AC17h

        if DISCIPLE
finish_swap:
        call restore_low_page
        call initialise_once
        pop hl
        pop de
        pop bc
        pop af
        ret

; Also repairs the page after a program has loaded a GDOS system file over it.
restore_low_page:
        ld hl,ROM
        ld de,RAM
        ld bc,LOW_PAGE_SIZE
        ldir
        ld a,0C9h                       ; RET
        ld (swap_memory-ROM),a
        ret
        endif

; Changes only AF.
initialise_once:
        ld a,(signature)
        cp low SIGNATURE_VALUE
        jr nz,_initialise
        ld a,(signature+1)
        cp high SIGNATURE_VALUE
        ret z
        if !DISCIPLE
        if $ > CROSSING_END             ; every interrupt comes this far
        .error The crossing code ends too high
        endif
        endif
_initialise:
        push bc
        push de
        push hl
        ld hl,free_map
        ld bc,CLEARED_END-free_map
        call clear_memory
        ld hl,default_settings
        ld de,settings
        ld c,DEFAULT_SETTINGS_SIZE
        ldir
        ld de,state                     ; default_state follows
        ld c,DEFAULT_STATE_SIZE
        ldir
        ld a,UNKNOWN_TRACK
        out (PORT_TRACK),a
        pop hl
        pop de
        pop bc
        ret

; Zeroes BC bytes, at least 2, from HL. Returns BC = 0 and DE after them.
clear_memory:
        ld (hl),0
        ld d,h
        ld e,l
        inc de
        dec bc
        ldir
        ret
