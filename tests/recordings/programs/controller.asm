; Gives a +D's WD1772 each of its commands directly, and logs the status and the track register
; after each.
log     equ 50000
buffer  equ 51000
STATUS  equ 0E3h
TRACK   equ 0EBh
SECTOR  equ 0F3h
DATA    equ 0FBh
LATCH   equ 0EFh

        org 40000
        di
        ld ix,log
        ld a,1
        out (LATCH),a
        ld hl,script
again:  ld a,(hl)
        cp 0FFh
        jr z,done
        inc hl
        ld b,a
        ld a,(hl)                       ; the operand is the track to seek or the sector to use
        inc hl
        out (SECTOR),a
        out (DATA),a
        ld a,b
        push hl
        call command
        pop hl
        ld (ix+0),a
        in a,(TRACK)
        ld (ix+1),a
        inc ix
        inc ix
        jr again
done:   ei
        ret

; Runs the command in A and gives its status.
command:
        out (STATUS),a
        ld b,20
        djnz $
        ld hl,buffer
        ld c,DATA
        cp 0E1h
        jr z,idle                       ; takes no data, so as to lose it
        cp 80h
        jr c,idle
        and 0E0h
        cp 0A0h
        jr z,write
read:   in a,(STATUS)
        bit 1,a
        jr z,no_byte
        ini
        jr read
no_byte:
        bit 0,a
        jr nz,read
        ret
write:  in a,(STATUS)
        bit 1,a
        jr z,no_room
        outi
        jr write
no_room:
        bit 0,a
        jr nz,write
        ret
idle:   in a,(STATUS)
        bit 0,a
        jr nz,idle
        ret

script: db 00h,0                        ; restore, after spinning up
        db 10h,10, 11h,20, 12h,30, 17h,40 ; seek at each step rate; the last verifies
        db 50h,0, 30h,0, 70h,0          ; step in, step, step out
        db 0C0h,0                       ; read address
        db 0A1h,3, 84h,3                ; write a deleted sector; settle, and read it
        db 90h,9                        ; read sectors until there is none
        db 0E0h,0, 0E1h,0               ; read the track, and again losing the data
        db 0D0h,0                       ; force interrupt
        db 40h,0, 80h,1                 ; step in behind the track register's back, and so find nothing
        db 0FFh
