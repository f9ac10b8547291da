; The data for records.asm: nine bytes a record.
        db "Mercury  ","Venus    ","Earth    ","Mars     "
        db "Jupiter  ","Saturn   ","Uranus   ","Neptune  "
