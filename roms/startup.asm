; The initialisation of the board's RAM. The RAM holds noise at power-on but survives a reset, so a
; signature in it tells whether it has been initialised. That is how the settings outlive a reset.

; This value must change whenever the layout of the RAM does, because a snapshot from another
; release may bring that release's RAM with it.
SIGNATURE_VALUE equ 0AC19h

; Unless the signature is there, clears the DOS's variables and gives them their first values. On a
; +D every trap calls this, and it changes only AF. On a DISCiPLE only swap_memory calls it, and it
; changes BC, DE and HL too.
initialise_once:
        if DISCIPLE
        ld hl,(signature)
        ld de,SIGNATURE_VALUE
        or a
        sbc hl,de
        ret z
        else
        ld a,(signature)
        cp low SIGNATURE_VALUE
        jr nz,_initialise
        ld a,(signature+1)
        cp high SIGNATURE_VALUE
        ret z
        ; Every interrupt comes this far without setting paged_in, so the button has to know these
        ; addresses as the DOS's (see paging.asm).
        if $ > CROSSING_END
        .error The crossing code ends too high
        endif
        endif
_initialise:
        if !DISCIPLE
        push bc
        push de
        push hl
        endif
        ld hl,free_map
        ld bc,CLEARED_END-free_map
        call clear_memory
        ld hl,default_settings
        ld de,settings
        ld c,SETTINGS_SIZE              ; B is 0 after each LDIR.
        ldir
        ld hl,default_state
        ld de,state
        ld c,DEFAULT_STATE_SIZE
        ldir
        ld a,UNKNOWN_TRACK              ; The first seek will then start from track 0.
        out (PORT_TRACK),a
        ld a,1
        ld (shown_drive),a
        if !DISCIPLE
        xor a
        ld (system_file_mark),a
        pop hl
        pop de
        pop bc
        endif
        ret

; The first values of the variables from "state" on, in the order of workspace.inc.
default_state:
        dw SIGNATURE_VALUE
        db 1                            ; drive
        db UNKNOWN_TRACK                ; parked_track
        db 2,2                          ; sector_pages, for both drives
        db 2,STATUS_BUSY+STATUS_DRQ     ; transfer_passes, and the status bits after it
        db STANDARD_SPACING             ; sent_spacing
        db OPCODE_JP                    ; resume_jump
DEFAULT_STATE_SIZE equ $-default_state
