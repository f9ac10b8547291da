; Calls every command code that all the DOSes have. Each call leaves a byte at `results`: 0 for
; success, or the error.
results equ 50000
copy    equ 51000                       ; what is read back
sector  equ 52000

dos     macro code
        rst 8
        db code
        call note
        endm

        org 40000
        ld ix,block_file
        dos 33h                         ; HXFER
        ld ix,block_file
        dos 35h                         ; HOFLE
        ld de,message
        ld bc,7
        dos 37h                         ; HSVBK
        ld a,'!'
        dos 36h                         ; SBYT
        dos 38h                         ; CFSM

        ld ix,bare_file
        dos 34h                         ; OFSM
        ld a,99
        dos 36h
        dos 38h

        ld ix,block_file
        dos 3Bh                         ; HGFLE
        ld de,copy
        ld bc,16
        dos 3Dh                         ; HLDBK: the header and the message
        rst 8
        db 3Ch                          ; LBYT, whose carry means nothing
        ld (copy+16),a

        dos 40h                         ; REST
        ld de,0001h
        dos 3Fh                         ; RSAD: the directory's first sector
        ld de,0CF0Ah
        dos 3Eh                         ; WSAD: to the last sector of side 1
        ld a,1
        ld de,0CF0Ah
        ld ix,sector
        dos 44h                         ; HRSAD
        ld a,1
        ld de,4F01h
        ld ix,sector
        dos 45h                         ; HWSAD

        ld ix,bare_file
        dos 41h                         ; HERAZ
        ld ix,bare_file
        dos 3Bh                         ; so this is error 26

        ld ix,stream_file
        dos 33h
        xor a
        dos 46h                         ; OTFOC opens stream 4
        ld a,4
        dos 46h                         ; and closes it

        ld a,'P'
        rst 8
        db 39h                          ; PNTP
        rst 8
        db 3Ah                          ; COPS
        rst 8
        db 42h                          ; COPS2

        ld ix,catalogue
        rst 8
        db 33h
        rst 8
        db 43h                          ; PCAT

        rst 8
        db 47h                          ; PATCH
        ld (copy+17),hl
        ld a,l
        or a
        ld c,0E7h
        jr z,page_out
        ld c,0BBh
page_out:
        out (c),a

        rst 8
        db 31h                          ; Interface 1's hooks: make its variables,
        ld a,'#'
        rst 8
        db 1Ch                          ; print a character,
        rst 8
        db 20h                          ; and test the keyboard
        ld hl,2758h                     ; BASIC wants HL' as it was
        exx
        ret

note:   jr c,failed
        xor a
failed: ld hl,(next)
        ld (hl),a
        inc hl
        ld (next),hl
        ret

next:   dw results
message:
        db "Acolyte"
block_file:
        db 1,0,0,"d",4,"block     ",3
        dw 8,32768,0,0
bare_file:
        db 1,0,0,"d",10,"bare      "
        ds 9
stream_file:
        db 1,0,4,"d",10,"stream    "
        ds 9
catalogue:
        db 1,0,2,"d",0,"*         ",4
        ds 8
