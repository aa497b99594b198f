* Writes features.sav and features.zsav. Run "pspp features.sps" in this folder.
SET LOCALE='windows-1252'.
DATA LIST LIST NOTABLE /TreatmentGroup (F1.0) site (A12) note (A300) visit (SDATE10) Größe (F8.2) w (F1.0).
BEGIN DATA.
3 north-coast x 2024/01/15 1.5 1
3 south-coast y 2024/02/15 2.5 2
1 north-coast x 2024/01/15 4 1
1 south-coast y 2024/02/15 7 1
2 north-coast x 2024/01/15 6 1
2 south-coast y 2024/02/15 8 1
9 north-coast x 2024/01/15 5 1
2 unknown y 2024/02/15 995 1
2 south-coast y 2024/02/15 -1 1
END DATA.
COMPUTE note = CONCAT(RPAD('', 280, 'n'), note).
VALUE LABELS TreatmentGroup 1 'zero' 2 'gering' 3 'erhöht' /site 'north-coast' 'Norden' 'south-coast' 'Küste'.
MISSING VALUES TreatmentGroup (9) /Größe (990 THRU HI, -1) /site ('unknown').
WEIGHT BY w.
SAVE OUTFILE='features.sav' /UNCOMPRESSED.
SAVE OUTFILE='features.zsav' /ZCOMPRESSED.
