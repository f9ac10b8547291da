; The ROM in version-1.state: a 48K with a +D, saved halfway through this read. The disk's only
; sector holds 0, 1, 2 and so on.
        ld a,1
        out (0EFh),a            ; drive 1
        out (0F3h),a            ; sector 1
        jr start
        org 70h                 ; clear of the trap addresses
start:  ld hl,8000h
        ld c,0FBh
        ld a,88h
        out (0E3h),a
poll:   in a,(0E3h)
        rra
        jr nc,done
        rra
        jr nc,poll
        ini
        jr poll
done:   ld a,4
        out (0FEh),a            ; a green border
        halt
