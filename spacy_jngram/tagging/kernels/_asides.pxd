cpdef enum Aside:   # What a word is to its sentence.
    PROSE           # part of it
    LABEL           # 1.  a)  (iv)  ①  •
    SPEAKER         # Ken:  Ms. Green:
    NOTE            # [3]  ²  *  (n.)  [káu]
    GLOSS           # （自転車）
