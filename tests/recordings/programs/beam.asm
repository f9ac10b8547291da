; Races the beam from contended memory, sounds the beeper and the AY, and times one frame.
turns   equ 30000                       ; of a 16 T-state loop between two interrupts
samples equ 31000
        org 25000
        ld hl,0FE00h                    ; an IM 2 table
        ld de,0FE01h
        ld bc,256
        ld (hl),0FDh
        ldir
        ld a,0C3h
        ld (0FDFDh),a
        ld hl,interrupt
        ld (0FDFEh),hl
        ld hl,count                     ; the count runs from uncontended memory
        ld de,8000h
        ld bc,interrupt-count
        ldir
        ld a,0FEh
        ld i,a
        im 2

        ld hl,tone
ay:     ld bc,0FFFDh
        outi
        ld b,0C0h
        outi
        ld a,(hl)
        inc a
        jr nz,ay

        ld e,25
frame:  halt
        ld hl,samples
        ld d,0
stripe: ld a,d
        out (0FEh),a                    ; border, MIC and EAR
        ld (5800h),a
        ld bc,40FFh
        in a,(c)                        ; the floating bus, through a contended address
        ld (hl),a
        inc hl
        ld bc,0FFDh
        in a,(0FFh)
        ld (hl),a
        ex (sp),hl
        ex (sp),hl
        inc hl
        dec d
        jr nz,stripe
        dec e
        jr nz,frame

        ld a,40h                        ; snow, for a frame or so
        di
        ld i,a
        ld bc,3000
snow:   dec bc
        ld a,b
        or c
        jr nz,snow
        ld a,0FEh
        ld i,a
        ei
        call 8000h
        ld (turns),de
        ld a,3Fh
        ld i,a
        im 1
        ei
        ret

count:  halt
        ld hl,8000h+stop-count
        ld (0FDFEh),hl
        ld de,0
turn:   inc de
        jp 8000h+turn-count
stop:   pop hl
        ret
interrupt:
        ei
        ret
tone:   db 0,252, 7,3Eh, 8,15, 0FFh
