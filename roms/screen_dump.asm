; Printing the screen on an Epson-compatible printer.

; SAVE SCREEN$ [1|2]
dump_statement:
        call is_saving
        jp nz,not_ours
        next_char
        ld c,1
        call is_statement_end
        call nz,parse_byte
        call expect_end
        dec c
        jr nz,dump_large_screen
; A dot for each pixel.
dump_screen:
        call start_dump
        ld c,0                          ; the pixel row
_band:  call send_inline
        db 4,CHAR_ESCAPE,"K",0,1
        ld b,0
_cell:  push bc
        call pixel_address
        ld de,256
        call send_cell
        pop bc
        ld a,b
        add a,8
        ld b,a
        jr nz,_cell
        call printer_newline
        ld a,c
        add a,8
        ld c,a
        cp 192
        jr c,_band
end_dump:
        call send_inline
        db 2,CHAR_ESCAPE,"2"            ; six lines to the inch again
        ret

start_dump:
        call send_inline
        db 3,CHAR_ESCAPE,"A",8          ; lines of 8 dots
        ret

; HL = the byte that holds the pixel in column B, row C from the top.
pixel_address:
        ld a,c
        and 0C0h
        rra
        scf
        rra
        rra
        xor c
        and 0F8h
        xor c
        ld h,a
        ld a,b
        rlca
        rlca
        rlca
        xor c
        and 0C7h
        xor c
        rlca
        rlca
        ld l,a
        ret

; Sideways, with 2 by 2 dots for each pixel and a shade for each colour.
dump_large_screen:
        call start_dump
        ld b,0
_band:  call send_inline
        db 5,CHAR_ESCAPE,"*",5,low 384,high 384
        ld c,191
_row:   push bc
        ld de,1                         ; two columns of dots; the 1 counts them out
_pixel: call pixel_shade
        rra
        rl d
        rra
        rl d
        rra
        rl e
        rra
        rl e
        inc b
        jr nc,_pixel
        ld a,d
        call send_to_printer
        ld a,e
        call send_to_printer
        ld a,b
        pop bc
        dec c
        ld e,a
        ld a,c
        inc a
        jr nz,_row
        call printer_newline
        ld b,e
        inc e
        dec e
        jr nz,_band
        jr end_dump

; The low 4 bits of A = the dots for the pixel in column B, row C.
pixel_shade:
        call pixel_address
        push bc
        ld a,b
        and 7
        ld b,a
        inc b
        ld c,(hl)
_bit:   rl c
        djnz _bit
        pop bc
        push af
        ld a,h
        rra
        rra
        rra
        and 3
        or high ATTRIBUTES
        ld h,a
        pop af
        ld a,(hl)
        jr c,_ink
        rra
        rra
        rra
_ink:   and 7
        ld hl,_shades
_find:  or a
        jr z,_found
        inc hl
        dec a
        jr _find
_found: ld a,(hl)
        ret
_shades:
        db 1111b,1110b,0111b,1001b,0110b,1000b,0001b,0000b
