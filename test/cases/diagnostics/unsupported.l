%option debug
%%
a  [1].forEach(() => { REJECT; });
b  yy_scan_bytes(next, 1);
c  { [1].forEach(() => yyterminate()); }
d  return 1 +;
<<EOF>>  REJECT;
