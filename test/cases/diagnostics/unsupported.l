%option debug
%%
a  REJECT;
b  yy_switch_to_buffer(next);
c  { [1].forEach(() => yyterminate()); }
d  return 1 +;
