; The routines that read the parts of a DOS statement, such as numbers, drives and names, and those
; that manage the request, which the parts go into.
;
; Unless its comment says otherwise, a routine called parse_ or expect_ starts at CH_ADD, and
; returns with A = the character that follows its part. Those for a number, a device or a name also
; return Z if that character ends the statement. A "separated" part has a semicolon or a comma
; before it, and "skip_and" means that one character is passed over first. While BASIC only checks
; syntax, the values mean nothing.

NOT_GIVEN       equ 0FFh                ; It fills the parts of a request that are not yet parsed.

; Empties the request. It gets the current drive and stream 2, the screen, and all else is
; NOT_GIVEN. Returns HL = the request.
clear_request:
        ld hl,request+UFIA_SIZE-1
        ld b,UFIA_SIZE-UFIA_NUMBER
_fill:  ld (hl),NOT_GIVEN
        dec hl
        djnz _fill
        ld (hl),'*'
        ld a,2
        ld (request+UFIA_STREAM),a
        ret

; Copies the request to other_request, to keep it while the part after TO is parsed over it.
copy_request:
        ld de,other_request
        ; Falls through.
; Copies the request to DE.
copy_request_to:
        ld hl,request
        jr copy_ufia

; Copies the UFIA at HL to the request.
copy_to_request:
        ld de,request
        ; Falls through.
; Copies the UFIA at HL to DE. Keeps A and the Z flag.
copy_ufia:
        ld bc,UFIA_SIZE
        ; Falls through.
; Copies BC bytes from HL to DE.
copy_bytes:
        ldir
        ret

; Gives the request the type, name and header of the file that was last opened for reading.
request_found_file:
        ld hl,found+UFIA_TYPE
        ld de,request+UFIA_TYPE
        ld bc,UFIA_SIZE-UFIA_TYPE
        jr copy_bytes

; Exchanges the request with other_request.
swap_requests:
        ld hl,request
        ld de,other_request
        ld b,UFIA_SIZE
        ; Falls through.
; Exchanges B bytes at HL with those at DE. Returns HL and DE after them, and B = 0. Keeps the
; flags.
swap_bytes:
        ld a,(de)
        ld c,(hl)
        ld (hl),a
        ld a,c
        ld (de),a
        inc hl
        inc de
        djnz swap_bytes
        ret

; Reads the rest of CLS # or CLEAR #, where A = the current character. Without the "#", the
; statement is BASIC's.
expect_hash_and_end:
        cp '#'
        jp nz,not_ours
        next_char
        ; Falls through.
; Fails unless the statement ends here. It returns only if the statement is to be carried out; if
; BASIC is checking syntax, it goes to statement_done. Keeps BC and DE.
expect_end:
        get_char
        jr nz,_more_follows
        test_running
        ret nz
        jp statement_done
_more_follows:
        fail ERROR_STATEMENT_END

; Returns Z if A is a semicolon or a comma. Changes only the flags.
is_separator:
        cp ';'
        ret z
        cp ','
        ret

; Passes over the current character, A, and fails unless it is TO.
expect_to:
        cp TOKEN_TO
        jr skip_expected

; Passes over the current character, A, and fails unless it is a separator.
expect_separator:
        call is_separator
        ; Falls through.
; The caller has compared the current character with the one that it expects. This passes over it on
; Z, and fails on NZ. Keeps BC and DE.
skip_expected:
        jr nz,nonsense
        next_char
        ret

nonsense:
        fail ERROR_NONSENSE

; Reads a separator, which is in A, and then a number as parse_word does.
parse_separated_word:
        call expect_separator
        jr parse_word

; Passes over a character, and reads a number as parse_word does.
skip_and_parse_word:
        next_char
        ; Falls through.
; Reads a numeric expression, and returns BC = its value. BASIC reports one that is not from 0 to
; 65535.
parse_word:
        call_basic BASIC_EXPECT_NUMBER
        test_running
        jr z,_checked
        call_basic BASIC_POP_WORD
_checked:
        get_char
        ret

; Reads a separator, which is in A, and then a number as parse_byte does.
parse_separated_byte:
        call expect_separator
        ; Falls through.
; Reads a numeric expression, and returns C = its value. BASIC reports one that is not from 0 to
; 255.
parse_byte:
        call_basic BASIC_EXPECT_NUMBER
        test_running
        jr z,_checked
        call_basic BASIC_POP_BYTE
        ld c,a
_checked:
        get_char
        ret

; Passes over the "#", and reads a stream's number as parse_stream does.
skip_and_parse_stream:
        next_char
        ; Falls through.
; Reads a stream's number into C and into the request. Fails if it is above 15.
parse_stream:
        call parse_byte
        ld hl,request+UFIA_STREAM
        ld (hl),c
        test_running
        ret z
        ld a,c
        cp STREAMS
        jr nc,_no_such_stream
        get_char
        ret
_no_such_stream:
        fail ERROR_INVALID_STATION

; Stores the current character as the request's device, and passes over it. If a "$" follows, it was
; the name of a string variable, as in LOAD d$, and the statement is BASIC's.
take_device_letter:
        get_char
        ld (request+UFIA_DEVICE),a
        next_char
        cp '$'
        jp z,not_ours
        ret

; Reads a device and its drive into the request: d1, d*, or Interface 1's *"m";1 with or without the
; star. A = the current character. If it begins none of these, the statement is BASIC's.
parse_device:
        cp '*'
        jr z,_microdrive
        cp CHAR_QUOTE
        jr z,_microdrive_name
        or 20h
        cp 'd'
        jp nz,not_ours
        call take_device_letter
        jr parse_drive
_microdrive:
        next_char
_microdrive_name:
        call parse_string
        jr z,_checked
        ld a,(de)
        or 20h
        cp 'm'
        jr nz,invalid_device
_checked:
        get_char
        call expect_separator
        ; Falls through.
; Reads a drive into the request: a numeric expression, or "*" for the current drive. A = the
; current character.
parse_drive:
        ld c,a
        cp '*'
        jr z,_one_character
        ; When the statement runs, a single digit that ends it is read here and not by BASIC. OpenSE
        ; accepts FORMAT d1 as a statement of its own with a variable d1, so the digit has not been
        ; given the hidden binary form that BASIC would look for.
        sub '0'
        ld c,a
        cp 10
        jr nc,_expression
        test_running
        jr z,_expression
        ld hl,(CH_ADD)
_space: inc hl
        ld a,(hl)
        cp ' '
        jr z,_space
        call is_statement_end
        jr z,_one_character
_expression:
        call parse_byte
        jr _store
_one_character:
        next_char
_store: ld a,c                          ; A "*" would change its meaning in the course of a copy.
        call resolve_drive
        ld (request+UFIA_DRIVE),a
        get_char
        ret

invalid_device:
        fail ERROR_INVALID_DEVICE

; Reads a string expression. Returns Z if BASIC is only checking syntax. Otherwise it returns NZ,
; and the string has BC characters at DE. It does not return the next character.
parse_string:
        call_basic BASIC_EXPECT_STRING
        test_running
        ret z
        call_basic BASIC_POP_STRING
        test_running
        ret

; Reads a device and a name into the request, as in d1"name". A = the current character.
parse_file:
        call parse_device
        ; Falls through.
; Reads a name, with or without a separator before it. A = the current character.
parse_separated_name:
        call is_separator
        call z,skip_expected
        ; Falls through.
; Reads a name into the request. Fails unless it has from 1 to 10 characters.
parse_name:
        call parse_string
        jr z,_done
        ld a,c
        dec a
        cp NAME_SIZE
        jr nc,invalid_name
        inc b                           ; INC and DJNZ together jump if B is not 0.
        djnz invalid_name
        call request_name
_done:  get_char
        ret

; Gives the request the name of C characters at DE, padded with spaces. Returns DE = the place after
; those characters in the request.
request_name:
        ld hl,request+UFIA_NAME+NAME_SIZE
        ld b,NAME_SIZE
_blank: dec hl
        ld (hl),' '
        djnz _blank
        ex de,hl
        ldir
        ret

invalid_name:
        fail ERROR_INVALID_NAME
