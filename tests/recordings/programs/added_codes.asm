; Calls the codes that only Acolyte DOS has, on the CODE file "ramp".
results equ 50000
        org 40000
        ld ix,ufia
        rst 8
        db 3Bh                          ; HGFLE
        rst 8
        db 61h                          ; LENFIL
        ld (results),hl
        ld bc,100
        ld de,7
        rst 8
        db 60h                          ; RNDPOS
        rst 8
        db 62h                          ; BYTPOS
        ld (results+2),hl
        rst 8
        db 3Ch                          ; LBYT
        ld (results+4),a
        rst 8
        db 40h                          ; REST
        ld a,80h
        ld de,0001h
        ld hl,results+5
        rst 8
        db 63h                          ; RAWIO
        ret
ufia:   db 1,0,0,"d",4,"ramp      "
        ds 9
