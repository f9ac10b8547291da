; Runs each kind of arithmetic on many operands, and folds every result and all its flags into a
; running sum. Then it works out two numbers that are known.
sum     equ 50000
crc     equ 50002
bcd     equ 50004

try     macro first,second
        call operands
        db first,second
        call fold
        endm

        org 40000
        ld a,0
again:  push af
        irp opcode,81h,89h,91h,99h,0A1h,0A9h,0B1h,0B9h,3Ch,3Dh,07h,0Fh,17h,1Fh,27h,2Fh,37h,3Fh,09h
        try opcode,0
        endm
        irp opcode,07h,0Fh,17h,1Fh,27h,2Fh,37h,3Fh,47h,5Fh,7Fh
        try 0CBh,opcode
        endm
        irp opcode,42h,44h,4Ah,57h,5Fh
        try 0EDh,opcode
        endm
        try 0B9h,37h                    ; SCF straight after flags were set
        irp opcode,67h,6Fh,0A0h,0A1h,0A8h,0A9h,0A2h
        call operands
        ld hl,scratch
        ld de,scratch+1
        ld (hl),b
        ld c,0FEh
        db 0EDh,opcode
        call fold
        endm
        pop af
        dec a
        jp nz,again

        ld hl,0FFFFh                    ; CRC-16/CCITT of "123456789"
        ld c,'1'
digit:  ld a,h
        xor c
        ld h,a
        ld b,8
shift:  add hl,hl
        jr nc,plain
        ld a,h
        xor 10h
        ld h,a
        ld a,l
        xor 21h
        ld l,a
plain:  djnz shift
        inc c
        ld a,c
        cp '9'+1
        jr nz,digit
        ld (crc),hl
        ld a,58h                        ; 58 + 29 in decimal
        add a,29h
        daa
        ld (bcd),a
        ret

; Fills AF, BC and HL from the sum so far.
operands:
        ld hl,(sum)
        ld b,l
        ld c,h
        ld a,h
        rrca
        xor l
        ld l,a
        push hl
        ld h,b
        ex (sp),hl
        pop af
        ret

fold:   push af
        pop de
        add hl,de
        ex de,hl
        ld hl,(sum)
        ld b,h
        ld c,l
        add hl,hl
        add hl,hl
        add hl,bc
        add hl,de
        ld a,h
        xor l
        ld l,a
        inc hl
        ld (sum),hl
        ret

scratch:
        ds 2
