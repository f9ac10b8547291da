; An example of the command codes that Acolyte DOS adds. It lists the records of the file
; "planets" from last to first with their offsets, and then reads the directory with a raw command.
; On the demo disk: LOAD d1"records" CODE

HGFLE   equ 3Bh
LBYT    equ 3Ch
REST    equ 40h
RNDPOS  equ 60h
LENFIL  equ 61h
BYTPOS  equ 62h
RAWIO   equ 63h

RECORD_SIZE     equ 9                   ; as long as the header, which is therefore record 0
READ_SECTOR     equ 80h
SELECT_STREAM   equ 1601h
PRINT_BC        equ 1A1Bh
PRINT_TEXT      equ 203Ch               ; BC characters from DE
ENTER           equ 0Dh

dos     macro code
        rst 8
        db code
        ret c                           ; A holds the error
        endm

        org 41000
        ld a,2
        call SELECT_STREAM
        ld ix,ufia
        dos HGFLE
        dos LENFIL                      ; DE is the high word: 0 for so short a file
        ld bc,-RECORD_SIZE
count:  inc de
        add hl,bc
        jr c,count
        dec de
        dec de                          ; the last record's number
next:   push de
        call show_record
        pop de
        ret c
        dec e
        jr nz,next

        dos REST                        ; RAWIO does not move the head
        ld a,READ_SECTOR
        ld de,0001h
        ld hl,sector
        dos RAWIO
        ld de,caption
        ld bc,ufia-caption
        call PRINT_TEXT
        ld de,sector+1
        ld bc,10
        call PRINT_TEXT
        ld a,ENTER
        rst 10h
        ret

; Prints record DE after its offset.
show_record:
        ld bc,RECORD_SIZE
        dos RNDPOS
        dos BYTPOS
        ld b,h
        ld c,l
        call PRINT_BC
        ld a,' '
        rst 10h
        ld b,RECORD_SIZE
letter: dos LBYT
        rst 10h
        djnz letter
        ld a,ENTER
        rst 10h
        or a
        ret

caption:
        db "First file: "
ufia:   db "*",0,0,"d",4,"planets   "
        ds 9
sector  equ $
