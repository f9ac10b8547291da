; Rolls colour bars down the border, in step with the beam, until a key is pressed.
; The key stays in LAST_K for the menu.

ULA     equ 0FEh
FLAGS   equ 1                   ; from IY; bit 5 is set by a new key
BANDS   equ 37                  ; of eight lines: they end before the next interrupt

        org 40000
frame:  halt
        ld hl,offset
        inc (hl)
        ld a,63
        sub (hl)
        and 63
        ld e,a                  ; the position in the pattern, in lines
        ld bc,BANDS*8
line:   ld a,e
        rrca
        rrca
        rrca
        and 7
        ld hl,colours
        add a,l
        ld l,a
        ld a,(hl)
        out (ULA),a
        inc e
        ld a,8
pad:    dec a                   ; brings the loop to about one line, 224 or 228 T-states
        jr nz,pad
        dec bc
        ld a,b
        or c
        jr nz,line
        bit 5,(iy+FLAGS)
        jr z,frame
        ret

colours: db 0,1,2,6,4,5,1,0
offset: db 0
