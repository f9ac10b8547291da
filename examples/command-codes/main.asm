; Saves a message to the disk in drive 1, loads it back and prints it, all through command codes.
; docs/dos.md describes the codes. Try a breakpoint on a line with `dos`, and step into it.

        DEVICE ZXSPECTRUM48     ; Without this line, sjasmplus writes an empty SLD file.

HOFLE:  equ $35
HSVBK:  equ $37
CFSM:   equ $38
HGFLE:  equ $3B
HLDBK:  equ $3D
HERAZ:  equ $41

CHAN_OPEN: equ $1601
PR_STRING: equ $203C

; A command code is an RST 8 and one byte. It sets the carry flag and puts an error in A if it fails.
dos     MACRO code
        rst 8
        db code
        ENDM

        org 50000

; Returns 0 to BASIC, or the number of the DOS's error.
start:  call save
        call nc,load
        ld b,0
        ld c,a
        ret c
        call show
        ld bc,0
        ret

save:   ld ix,ufia
        dos HERAZ               ; This fails if there is no such file yet, which does not matter.
        ld ix,ufia
        dos HOFLE
        ret c
        ld de,message
        ld bc,message_end-message
        dos HSVBK
        ret c
        dos CFSM
        ret

load:   ld ix,ufia
        dos HGFLE
        ret c
        ld de,header
        ld bc,9
        dos HLDBK
        ret c
        ld de,buffer
        ld bc,(header+1)
        dos HLDBK
        ret

show:   ld a,2                  ; Stream 2 is the upper screen.
        call CHAN_OPEN
        ld de,buffer
        ld bc,(header+1)
        jp PR_STRING

message: db "Hello from the disk",13
message_end:

; The UFIA describes the file to the DOS.
ufia:   db 1,0,0,"d"            ; The drive, file number, stream and device
        db 4,"greeting  "       ; Type 4 is CODE.
        db 3                    ; The file's header: its type on tape, its length and its address
        dw message_end-message,message,$FFFF,0

header: ds 9
buffer: ds message_end-message
